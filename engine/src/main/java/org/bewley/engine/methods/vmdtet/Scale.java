package org.bewley.engine.methods.vmdtet;

import org.bewley.engine.lattice.TerminalDelays;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.grid.Line;

/**
 * Converts between distances on a line and lags in a record.
 *
 * @param line measured from the recorder's end
 * @param speedKmPerMs along the conductor, at the dominant frequency
 * @param spread the relative standard deviation of the travel time, from the length, the speed and the terminals
 */
record Scale(Line line, double speedKmPerMs, double rateHz, double spread) {
    /** Echoes are looked for within so many standard deviations of their expected lags. */
    private static final double SIGMAS = 3;

    /** The relative error of a speed from the line constants, where height and skin effect are as uncertain as in service. Tuned on the simulated cases. */
    private static final double COMPUTED_SPREAD = 5e-4;

    /** The same for a speed that is assumed, or stated after a measurement with another sensor. Tuned on the simulated cases. */
    private static final double STATED_SPREAD = 3e-3;

    static Scale of(Line line, double speedKmPerMs, double rateHz, TerminalDelays delays) {
        boolean computed =
                line.sections().stream().allMatch(section -> section.hasGeometry() && section.speedKmPerMs() == null);
        double ofLine = Math.hypot(ConductorProfile.of(line).lengthSigma(), computed ? COMPUTED_SPREAD : STATED_SPREAD);
        double ofTerminals = delays.travelSigmaUs() * speedKmPerMs / (1e3 * line.lengthKm());
        return new Scale(line, speedKmPerMs, rateHz, Math.hypot(ofLine, ofTerminals));
    }

    /** The least that the travel time can be, over the expected one. */
    double shortest() {
        return 1 / longest();
    }

    double longest() {
        return 1 + SIGMAS * spread;
    }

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
