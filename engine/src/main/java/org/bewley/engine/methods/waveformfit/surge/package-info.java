/** Fits the pulses of surge couplers, which have unknown gain and sign, with the line's dispersion and reflections. */
@NullMarked
package org.bewley.engine.methods.waveformfit.surge;

import org.jspecify.annotations.NullMarked;
