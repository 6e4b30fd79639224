package org.bewley.engine.methods.morphology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bewley.model.event.Evidence;

/**
 * The stretch of line between one terminal and the fault, and the wave that bounces in it. Each time the wave meets the
 * fault, part returns to the {@code home} terminal with its polarity reversed and the rest passes on to the {@code away}
 * terminal unchanged. Both terminals therefore see this side's spacing, with opposite signs.
 *
 * @param reflection the share of a wave that the fault turns back
 */
record Side(FilteredVoltage home, FilteredVoltage away, double reflection, double grainUs) {
    /** The paper averages four or five fronts; later ones have lost their edge. */
    private static final int MOST_TRIPS = 4;

    /** A front stands this many standard deviations above the noise. Tuned on the simulated cases. */
    private static final double NOISE_SIGMAS = 4;

    /** Below this share of the first front, a peak may be ringing or a ground-mode echo. Tuned on the simulated cases. */
    private static final double FAINTEST = 0.06;

    /** The search steps through a grain in this many parts. Tuned on the simulated cases. */
    private static final int STEPS_PER_GRAIN = 4;

    /** Peaks no stronger than many others are never the first echo; the limit bounds the work on a noisy record. */
    private static final int MOST_PEAKS = 32;

    /**
     * What dispersion and the ground mode add to the error of a full-height front. A ground fault adds the same late wave to the echo and to
     * the passing front, which delays one and advances the other in inverse proportion to their heights. Scaling this error so that weights
     * follow the heights cancels the two shifts. Tuned on the simulated cases.
     */
    private static final double BLUR_GRAINS = 0.08;

    /** Another front shifts this one's time while it is within about this many grains. Tuned on the simulated cases. */
    private static final double OVERLAP_GRAINS = 3;

    /** A lag at which this side's first echo may lie. A lossless line's would have a strength of 1. */
    record FilterPeak(double lagUs, double strength) {}

    /** One timed front, and the spacing that it implies. */
    record SpacingTrial(Spacing spacing, Evidence.Front front) {}

    Side reflecting(double share) {
        return new Side(home, away, share, grainUs);
    }

    /** Where the two terminals together show this side's polarities, strongest first. */
    List<FilterPeak> peaks(double latestUs) {
        double noise = Math.hypot(reflection * home.noise(), passing() * away.noise()) / power();
        double threshold = Math.max(FAINTEST, NOISE_SIGMAS * noise);
        double stepUs = grainUs / STEPS_PER_GRAIN;
        List<FilterPeak> peaks = new ArrayList<>();
        for (int step = STEPS_PER_GRAIN; step * stepUs <= latestUs; step++) {
            double lagUs = step * stepUs;
            double strength = strength(lagUs);
            if (strength > threshold && strength > strength(lagUs - stepUs) && strength >= strength(lagUs + stepUs)) {
                peaks.add(new FilterPeak(lagUs, strength));
            }
        }
        return peaks.stream()
                .sorted(Comparator.comparingDouble(FilterPeak::strength).reversed())
                .limit(MOST_PEAKS)
                .toList();
    }

    /** Whether a peak follows hard on a larger front of the opposite polarity, as the tail of a pulse does. */
    boolean isTail(FilterPeak peak) {
        double stepUs = grainUs / STEPS_PER_GRAIN;
        return IntStream.rangeClosed(1, FittedStep.REACH_GRAINS * STEPS_PER_GRAIN)
                .mapToDouble(step -> peak.lagUs() - step * stepUs)
                .filter(lagUs -> lagUs > OVERLAP_GRAINS * grainUs)
                .anyMatch(lagUs -> -strength(lagUs) > peak.strength());
    }

    /** The clear fronts of this side's wave at both terminals, given both sides' rough spacings. */
    List<SpacingTrial> readings(double roughUs, double otherUs) {
        List<SpacingTrial> readings = new ArrayList<>();
        double spacingUs = roughUs;
        for (int trips = 1; trips <= MOST_TRIPS; trips++) {
            int known = readings.size();
            read(home, trips, spacingUs, otherUs).ifPresent(readings::add);
            read(away, trips, spacingUs, otherUs).ifPresent(readings::add);
            if (readings.size() == known) {
                break;
            }
            spacingUs = Spacing.mean(
                            readings.stream().map(SpacingTrial::spacing).toList())
                    .us();
        }
        return readings;
    }

    private Optional<SpacingTrial> read(FilteredVoltage trace, int trips, double spacingUs, double otherUs) {
        boolean atHome = trace.equals(home);
        double expected = height(atHome, trips);
        int polarity = expected > 0 ? 1 : -1;
        double lagUs = trips * spacingUs;
        double faintest = Math.max(FAINTEST, NOISE_SIGMAS * trace.noise());
        if (Math.abs(expected) < faintest || polarity * trace.at(lagUs) < faintest) {
            return Optional.empty();
        }
        double overlapUs = grainUs * crowding(atHome, lagUs, spacingUs, otherUs) / Math.abs(expected);
        String label = atHome ? "echo " + trips + " from the fault" : "echo " + trips + " from " + home.station();
        return trace.arrival(lagUs, polarity)
                .map(arrival -> new SpacingTrial(
                        Spacing.over(trips, arrival.lagUs(), Math.hypot(arrival.sigmaUs(), overlapUs))
                                .widened(BLUR_GRAINS * grainUs / Math.sqrt(Math.abs(expected))),
                        trace.front(arrival.lagUs(), polarity, label)));
    }

    /** The height, in first fronts, of the fronts near a lag that have also crossed the other side. */
    private double crowding(boolean atHome, double lagUs, double spacingUs, double otherUs) {
        double reachUs = OVERLAP_GRAINS * grainUs;
        double crowding = 0;
        for (int there = 1; there * otherUs < lagUs + 2 * reachUs; there++) {
            long here = Math.max(0, Math.round((lagUs - there * otherUs) / spacingUs));
            double apart = (here * spacingUs + there * otherUs - lagUs) / reachUs;
            double height = here == 0 ? height(!atHome, there) : passing() * Math.pow(reflection, here + there - 2.0);
            crowding += Math.abs(height) * Math.exp(-apart * apart);
        }
        return crowding;
    }

    /** A front's height on a lossless line, signed as in {@link FilteredVoltage#at} (eq. 11). */
    private double height(boolean atHome, int trips) {
        return (atHome ? reflection : -passing()) * Math.pow(-reflection, trips - 1.0);
    }

    /** The least-squares size of this side's first echo, were it at a lag. */
    private double strength(double lagUs) {
        return (reflection * home.at(lagUs) - passing() * away.at(lagUs)) / power();
    }

    private double passing() {
        return 1 - reflection;
    }

    private double power() {
        return reflection * reflection + passing() * passing();
    }
}
