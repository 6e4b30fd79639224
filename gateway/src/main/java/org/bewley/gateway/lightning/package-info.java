/** Takes lightning strokes in, and finds those of an event. */
@NullMarked
package org.bewley.gateway.lightning;

import org.jspecify.annotations.NullMarked;
