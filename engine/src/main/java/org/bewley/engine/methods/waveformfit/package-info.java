/** Fits the line's physical model to the whole of each end's waveform. */
@NullMarked
package org.bewley.engine.methods.waveformfit;

import org.jspecify.annotations.NullMarked;
