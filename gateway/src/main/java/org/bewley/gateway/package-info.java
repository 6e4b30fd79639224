/** The service that outsiders talk to over HTTP. */
@NullMarked
package org.bewley.gateway;

import org.jspecify.annotations.NullMarked;
