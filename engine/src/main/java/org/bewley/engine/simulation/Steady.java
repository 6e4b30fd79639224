package org.bewley.engine.simulation;

import org.bewley.engine.signal.Spectrum;

/** A voltage or current before the incident, which begins at time 0: a cosine and a sine of one frequency, or a direct value. */
record Steady(double cosine, double sine, double hz) {
    static Steady direct(double value) {
        return new Steady(value, 0, 0);
    }

    double at(double seconds) {
        double angle = 2 * Math.PI * hz * seconds;
        return cosine * Math.cos(angle) + sine * Math.sin(angle);
    }

    /** The Laplace transform, from time 0 on. */
    Spectrum transform(Spectrum s) {
        double omega = 2 * Math.PI * hz;
        return s.times(cosine).plus(sine * omega).over(s.times(s).plus(omega * omega));
    }
}
