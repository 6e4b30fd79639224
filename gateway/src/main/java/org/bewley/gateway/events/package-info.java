/** Events, as pages and as a live stream. */
@NullMarked
package org.bewley.gateway.events;

import org.jspecify.annotations.NullMarked;
