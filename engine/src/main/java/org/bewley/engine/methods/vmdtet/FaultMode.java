package org.bewley.engine.methods.vmdtet;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * The mode that shows a signal's fronts best, in the decomposition that the sparrow search chose (section 2.3).
 *
 * @param fitness infinite if no mode lies in the usable band
 */
record FaultMode(Decomposition parts, int index, double fitness) {
    /** The ranges of section 4.1. */
    private static final int FEWEST_MODES = 3;

    private static final int MOST_MODES = 8;
    private static final double LEAST_ALPHA = 10;
    private static final double MOST_ALPHA = 8000;

    /** Alpha moves in steps of 18%, or 9% of a mode's width, so that nearby trials share one decomposition. Tuned on the simulated cases. */
    private static final int ALPHA_STEPS = 40;

    /** A mode below this centre is the voltage's trend, which is smooth and so has a low entropy, but shows no fronts. Tuned on the simulated cases. */
    private static final double LOWEST_CENTRE = 0.07;

    /** Above this centre, what the recorder's filter lets fold back moves a front by more than a tenth of a sample. Tuned on the simulated cases. */
    private static final double HIGHEST_CENTRE = 0.3;

    /** How finely each decomposition is worked out: see {@link Vmd}. */
    record Effort(int binsPerBand, double tolerance) {
        /** A band is narrower than the narrowest mode, and the tolerance is 20 Hz a sweep at 200 kHz. */
        static final Effort ENOUGH = new Effort(8, 1e-4);

        /** Every bin and every sweep, to compare with. */
        static final Effort FULL = new Effort(1, 0);
    }

    private record Setting(int modes, double alpha) {
        static Setting at(double[] place) {
            int modes = Math.min(MOST_MODES, FEWEST_MODES + (int) (place[0] * (MOST_MODES - FEWEST_MODES + 1)));
            double share = Math.rint(place[1] * ALPHA_STEPS) / ALPHA_STEPS;
            return new Setting(modes, Math.rint(LEAST_ALPHA * Math.pow(MOST_ALPHA / LEAST_ALPHA, share)));
        }
    }

    static FaultMode of(double[] signal, Effort effort) {
        Vmd vmd = new Vmd(signal, effort.binsPerBand());
        Map<Setting, FaultMode> tried = new HashMap<>();
        Function<double[], FaultMode> modeAt = place -> tried.computeIfAbsent(
                Setting.at(place),
                at -> fittest(vmd, vmd.decompose(at.modes(), at.alpha(), effort.tolerance(), Vmd.MOST_SWEEPS)));
        return modeAt.apply(
                SparrowSearch.minimise(2, place -> modeAt.apply(place).fitness()));
    }

    private static FaultMode fittest(Vmd vmd, Decomposition parts) {
        FaultMode fittest = new FaultMode(parts, 0, Double.POSITIVE_INFINITY);
        for (int k = 0; k < parts.centres().length; k++) {
            if (parts.centres()[k] >= LOWEST_CENTRE && parts.centres()[k] <= HIGHEST_CENTRE) {
                double fitness = Fitness.of(vmd.mode(parts, k));
                if (fitness < fittest.fitness()) {
                    fittest = new FaultMode(parts, k, fitness);
                }
            }
        }
        return fittest;
    }

    /** In cycles per sample, as is the argument of {@link #gainAt}. */
    double centre() {
        return parts.centres()[index];
    }

    double gainAt(double frequency) {
        return parts.gain(index, frequency);
    }
}
