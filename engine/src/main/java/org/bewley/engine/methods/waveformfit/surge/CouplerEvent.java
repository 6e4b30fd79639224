package org.bewley.engine.methods.waveformfit.surge;

import java.util.List;
import java.util.Optional;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.End;
import org.bewley.model.recording.ClockQuality;
import org.jspecify.annotations.Nullable;

/**
 * What is fitted of an event.
 *
 * @param traces of one end or both, the first terminal's first
 * @param clocks null with one end
 */
record CouplerEvent(
        Dispersion dispersion,
        List<CouplerTrace> traces,
        @Nullable ClockPair clocks) {
    /** The time between two first fronts is the transit time within these standard deviations, and a pulse's rise. */
    private static final double SIGMAS = 3.5;

    private static final double RISE_US = 20;

    static CouplerEvent of(Dispersion dispersion, List<CouplerTrace> traces) {
        return new CouplerEvent(
                dispersion, traces, traces.size() == 2 ? ClockPair.of(traces.get(0), traces.get(1)) : null);
    }

    /** How far from the described transit time two first fronts may be that are one transit apart. */
    static double toleranceUs(Dispersion dispersion) {
        return SIGMAS * dispersion.transitSigmaUs() + RISE_US;
    }

    /** The first fronts' fit where the clocks place the event. Empty without clocks, or if they place it off the line. */
    Optional<FrontFit> byClocks() {
        double transitUs = dispersion.transitUs();
        if (clocks == null
                || clocks.quality() == ClockQuality.UNLOCKED
                || Math.abs(clocks.gapUs()) > transitUs + toleranceUs(dispersion)) {
            return Optional.empty();
        }
        double sumUs = Math.max(transitUs, Math.abs(clocks.gapUs()));
        return Optional.of(FrontFit.of(this, (sumUs - clocks.gapUs()) / 2, (sumUs + clocks.gapUs()) / 2));
    }

    /** The first fronts' fit for an event at a distance, with waves of a speed. */
    FrontFit at(double distanceKm, double speedKmPerMs) {
        double lengthKm = dispersion.line().lengthKm();
        double km = Math.max(0, Math.min(lengthKm, distanceKm));
        return FrontFit.of(this, 1e3 * km / speedKmPerMs, 1e3 * (lengthKm - km) / speedKmPerMs);
    }

    /** The first fronts' fit with the two legs exchanged. */
    FrontFit mirroring(double[] x) {
        return FrontFit.of(
                this,
                Math.max(0, PulseParameter.LEG_US.of(x, End.SECOND)),
                Math.max(0, PulseParameter.LEG_US.of(x, End.FIRST)));
    }

    /** With the terminals' delays, where calibration has learnt them. */
    Posterior calibrated(Posterior fitted) {
        Posterior posterior = fitted;
        for (End end : End.values()) {
            Optional<Calibration.Value> delay =
                    dispersion.line().terminal(end).calibration().get(Calibration.DELAY_US);
            if (delay.isPresent()) {
                posterior = posterior.replacing(PulseParameter.STATION_DELAY_US, end, delay.get());
            }
        }
        return posterior;
    }
}
