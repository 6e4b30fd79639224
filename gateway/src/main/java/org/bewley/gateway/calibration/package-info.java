/** Learns a line's calibration in the background, proposes it, and applies it as a new version of the grid. */
@NullMarked
package org.bewley.gateway.calibration;

import org.jspecify.annotations.NullMarked;
