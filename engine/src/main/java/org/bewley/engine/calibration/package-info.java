/** Learns a line's calibration from its past events, and from the places where crews found some of them. */
@NullMarked
package org.bewley.engine.calibration;

import org.jspecify.annotations.NullMarked;
