package org.bewley.engine.methods.vmdtet;

import org.bewley.model.grid.Line;

/**
 * Converts between distances on a line and lags in a record.
 *
 * @param line measured from the recorder's end
 * @param speedKmPerMs along the conductor, at the dominant frequency
 */
record Scale(Line line, double speedKmPerMs, double rateHz) {
    /** The samples that a wave takes to run a distance and back. */
    double samples(double km) {
        return 2 * km / speedKmPerMs * rateHz / 1000;
    }

    double ms(double samples) {
        return 1000 * samples / rateHz;
    }

    double lineKm() {
        return line.lengthKm();
    }

    double roundTrip() {
        return samples(lineKm());
    }

    /** The lag of an echo, in samples. */
    double lag(EchoPath path, double faultKm) {
        return samples(path.reachKm(faultKm, lineKm()));
    }
}
