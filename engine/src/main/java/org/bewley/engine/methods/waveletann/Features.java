package org.bewley.engine.methods.waveletann;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What a network reads from a voltage. Stored models depend on these definitions, so a change needs a new name. */
public enum Features {
    /** The paper's: the energies of levels 3 to 7 of 5 ms. */
    PAPER,
    /** Log energies of the undecimated transform of the voltage's slope, in overlapping tiles of time. */
    TILED;

    private static final double PAPER_WINDOW_S = 5e-3;
    private static final int PAPER_LEVELS = 7;

    /** The paper leaves out so many of the finest levels, which carry lightning. */
    private static final int PAPER_SKIPPED = 2;

    /** The tiles of each level, finest first. Tuned on the simulated training sets. */
    private static final int[] TILES = {16, 16, 12, 8, 6, 4};

    /** The energy of noise at 60 dB, which is added to every tile so that a quieter recorder reads alike. */
    private static final double FLOOR = 1e-6;

    int size() {
        return this == PAPER
                ? PAPER_LEVELS - PAPER_SKIPPED
                : Arrays.stream(TILES).sum();
    }

    double[] of(VoltageDrop collapse, double rateHz) {
        return this == PAPER ? levelEnergies(collapse, rateHz) : tileEnergies(collapse);
    }

    private static double[] levelEnergies(VoltageDrop collapse, double rateHz) {
        int samples = Math.min(collapse.values().length, (int) Math.round(PAPER_WINDOW_S * rateHz));
        double[] percent = Arrays.stream(collapse.values(), 0, samples)
                .map(share -> 100 * share)
                .toArray();
        return Arrays.stream(Daubechies.decimated(percent, PAPER_LEVELS))
                .skip(PAPER_SKIPPED)
                .mapToDouble(details -> Arrays.stream(details).map(d -> d * d).sum())
                .toArray();
    }

    private static double[] tileEnergies(VoltageDrop collapse) {
        double[] values = collapse.values();
        double[] slope = new double[values.length];
        Arrays.setAll(slope, i -> values[i] - values[Math.max(0, i - 1)]);
        double[][] details = Daubechies.undecimated(slope, TILES.length);
        return IntStream.range(0, TILES.length)
                .boxed()
                .flatMapToDouble(level -> {
                    double spacing = (double) (values.length - VoltageDrop.LEAD) / TILES[level];
                    return IntStream.range(0, TILES[level])
                            .mapToDouble(tile -> energy(details[level], collapse.onset() + tile * spacing, spacing));
                })
                .map(energy -> Math.log(energy + FLOOR))
                .toArray();
    }

    /** Under a triangle, so that an echo passes smoothly from one tile to the next. */
    private static double energy(double[] details, double centre, double reach) {
        double sum = 0;
        for (int i = Math.max(0, (int) Math.ceil(centre - reach)); i < Math.min(details.length, centre + reach); i++) {
            sum += (1 - Math.abs(i - centre) / reach) * details[i] * details[i];
        }
        return sum / reach;
    }
}
