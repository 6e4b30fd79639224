package org.bewley.engine.methods.vmdtet;

/**
 * A timed front after the first. Times are in samples.
 *
 * @param polarity +1 like the first front, -1 opposite to it
 * @param lag after the first front, as it was recorded
 * @param delay the part of that lag which is not travel: see {@link ReferenceWaveform}
 */
record TimedEcho(EchoPath path, int polarity, double lag, double delay, double sigma) {
    double travel() {
        return lag - delay;
    }
}
