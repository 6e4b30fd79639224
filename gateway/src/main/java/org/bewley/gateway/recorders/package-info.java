/** The health of the recorders. */
@NullMarked
package org.bewley.gateway.recorders;

import org.jspecify.annotations.NullMarked;
