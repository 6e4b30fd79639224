/** What all routes share: paging, filters and problems. */
@NullMarked
package org.bewley.gateway.http;

import org.jspecify.annotations.NullMarked;
