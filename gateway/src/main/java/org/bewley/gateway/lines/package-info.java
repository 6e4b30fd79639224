/** The lines of the present grid. */
@NullMarked
package org.bewley.gateway.lines;

import org.jspecify.annotations.NullMarked;
