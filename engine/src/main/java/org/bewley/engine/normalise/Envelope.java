package org.bewley.engine.normalise;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.bewley.engine.formats.Stretch;

/**
 * A quantity that is level while the line is steady, cell by cell: a pole's voltage or current, or the size of the three
 * phases' space vector.
 *
 * @param level the mean as the record opens, and {@code ripple} the range
 * @param steps each cell's largest change within {@link #STEP_BLOCKS}
 */
record Envelope(double level, double ripple, double[] means, double[] ranges, double[] steps) {
    /** Samples are averaged over this time, which hides corona spikes and keeps a stroke. */
    private static final double BLOCK_S = 25e-6;

    /** A wave front rises within so many blocks, and a converter's action through its reactor does not. */
    private static final int STEP_BLOCKS = 4;

    /** A travelling-wave recorder may keep no more than 0.2 ms before its trigger. */
    private static final int OPENING_BLOCKS = 8;

    private static final double CELL_S = 1e-3;

    static int cellSamples(Stretch stretch) {
        return blockSamples(stretch) * cellBlocks(stretch);
    }

    static Envelope ofChannel(Input channel, Stretch stretch) {
        return of(values(channel), stretch);
    }

    static Envelope ofPhases(List<Input> phases, Stretch stretch) {
        List<IntToDoubleFunction> values = phases.stream().map(Envelope::values).toList();
        return of(
                sample -> {
                    double squares = 0;
                    for (IntToDoubleFunction phase : values) {
                        double value = phase.applyAsDouble(sample);
                        squares += value * value;
                    }
                    return Math.sqrt(squares);
                },
                stretch);
    }

    private static IntToDoubleFunction values(Input input) {
        float[] stored = Gaps.bridged(input.analog().stored());
        double gain = input.gain();
        double offset = input.value(0);
        return sample -> gain * stored[sample] + offset;
    }

    private static Envelope of(IntToDoubleFunction value, Stretch stretch) {
        int width = blockSamples(stretch);
        int perCell = cellBlocks(stretch);
        int cells = stretch.count() / cellSamples(stretch);
        double[] blocks = new double[cells * perCell];
        for (int i = 0; i < blocks.length * width; i++) {
            blocks[i / width] += value.applyAsDouble(stretch.first() + i) / width;
        }
        DoubleSummaryStatistics opening =
                Arrays.stream(blocks, 0, OPENING_BLOCKS).summaryStatistics();
        Envelope envelope = new Envelope(
                opening.getAverage(),
                opening.getMax() - opening.getMin(),
                new double[cells],
                new double[cells],
                new double[cells]);
        for (int cell = 0; cell < cells; cell++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = cell * perCell; i < (cell + 1) * perCell; i++) {
                least = Math.min(least, blocks[i]);
                most = Math.max(most, blocks[i]);
                envelope.means[cell] += blocks[i] / perCell;
                // One wild sample changes no two neighbouring differences.
                envelope.steps[cell] = Math.max(envelope.steps[cell], Math.min(step(blocks, i), step(blocks, i - 1)));
            }
            envelope.ranges[cell] = most - least;
        }
        return envelope;
    }

    private static double step(double[] blocks, int at) {
        return at < STEP_BLOCKS ? 0 : Math.abs(blocks[at] - blocks[at - STEP_BLOCKS]);
    }

    private static int blockSamples(Stretch stretch) {
        return (int) Math.max(1, Math.round(BLOCK_S * stretch.rateHz()));
    }

    private static int cellBlocks(Stretch stretch) {
        return (int) Math.max(2, Math.round(CELL_S * stretch.rateHz() / blockSamples(stretch)));
    }
}
