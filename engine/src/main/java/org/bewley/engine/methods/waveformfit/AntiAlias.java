package org.bewley.engine.methods.waveformfit;

import org.bewley.engine.signal.Spectrum;

/** A recorder's unknown low-pass filter. Its family holds the Butterworth and Bessel filters of orders two to four. */
record AntiAlias(double cutoffHz, double damping, double lag, double lagOrder) {
    Spectrum response(Spectrum s) {
        Spectrum x = s.times(1 / (2 * Math.PI * cutoffHz));
        Spectrum squared = x.times(x);
        return squared.plus(x, 2 * damping)
                .plus(1)
                .times(squared.times(lagOrder * lag * lag).plus(x, lag).plus(1))
                .inverse();
    }

    /** How late the middle of a front comes out. */
    double delaySeconds() {
        return (2 * damping + lag) / (2 * Math.PI * cutoffHz);
    }
}
