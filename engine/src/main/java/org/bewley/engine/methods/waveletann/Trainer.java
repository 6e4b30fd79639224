package org.bewley.engine.methods.waveletann;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Simulates faults for one viewpoint and fits models to them, on all cores. A seed gives one result on any number of them. */
final class Trainer {
    /** The paper trains on 80% of its faults. Half of the rest size the intervals, and the other half test them. */
    private static final double TRAINING_SHARE = 0.8;

    /** Training faults for each band, which sees about as many again of its neighbours'. Tuned on the simulated training sets. */
    private static final int FAULTS_PER_BAND = 480;

    private static final int MOST_BANDS = 40;
    private static final int BAND_UNITS = 5;
    private static final int PAPER_UNITS = 40;

    private static final int STEPS = 20;

    /** A larger penalty on the weights did worse on held-out faults. Tuned on the simulated training sets. */
    private static final double DECAY = 0.03;

    /**
     * Widens the intervals, because a real line differs from the simulated ones in more ways than they do from each other. Tuned on the
     * simulated training sets.
     */
    private static final double CAUTION = 1.4;

    /** An input may be so many times as remote as all but 1% of the simulated faults. Tuned on the simulated training sets. */
    private static final double REMOTENESS_MARGIN = 2;

    /** A band cannot be fitted to fewer faults. Tuned on the simulated training sets. */
    private static final int LEAST_PER_BAND = 100;

    /** Leaves ten lines to size the intervals. */
    private static final int LEAST_LINES = 100;

    private final ModelScope viewpoint;
    private final int samples;
    private final long seed;
    private final Training.Listener listener;
    private final List<Example> training;
    private final List<Example> sizing;
    private final List<Example> testing;
    private final int tested;

    Trainer(ModelScope viewpoint, int faults, long seed, Training.Listener listener) {
        this.viewpoint = viewpoint;
        this.seed = seed;
        this.listener = listener;
        samples = viewpoint.samples();
        // A small training keeps as many lines as it can, since faults on one line teach less than faults on several.
        int each = Math.max(1, Math.min(Example.FAULTS_PER_LINE, faults / LEAST_LINES));
        long[] seeds =
                new SplittableRandom(seed).longs((faults + each - 1) / each).toArray();
        List<Optional<Example>> all = inParallel(
                        "Simulating faults",
                        seeds.length,
                        faults,
                        i -> Example.simulate(viewpoint, samples, each, seeds[i]))
                .stream()
                .flatMap(List::stream)
                .limit(faults)
                .toList();
        int trained = (int) (TRAINING_SHARE * faults);
        tested = (faults - trained) / 2;
        training = found(all.subList(0, trained));
        sizing = found(all.subList(trained, faults - tested));
        testing = found(all.subList(faults - tested, faults));
    }

    /** @throws ModelException if the faults on some stretch are too faint to learn from */
    TrainedModel fit(Features features) {
        int count = features == Features.PAPER
                ? 1
                : Math.max(1, Math.min(MOST_BANDS, Math.round((float) training.size() / FAULTS_PER_BAND)));
        List<Band> bands = inParallel("Training networks", count, count, i -> band(features, i, count));
        TrainedModel rough = new TrainedModel(viewpoint, features, samples, bands, Double.POSITIVE_INFINITY);
        List<TrainedModel.NetworkOutput> guesses =
                sizing.stream().map(example -> rough.guess(example.collapse())).toList();
        double remoteness = HeldOut.quantile(
                guesses.stream()
                        .mapToDouble(TrainedModel.NetworkOutput::remoteness)
                        .toArray(),
                0.99);
        return new TrainedModel(
                viewpoint,
                features,
                samples,
                bands.stream().map(band -> sized(band, guesses)).toList(),
                REMOTENESS_MARGIN * remoteness);
    }

    HeldOut test(TrainedModel model) {
        return HeldOut.of(model, testing, tested);
    }

    private Band band(Features features, int index, int count) {
        double lengthKm = viewpoint.line().lengthKm();
        double fromKm = Math.max(0, (index - 0.5) * lengthKm / count);
        double toKm = Math.min(lengthKm, (index + 1.5) * lengthKm / count);
        List<Example> own = training.stream()
                .filter(example -> fromKm <= example.distanceKm() && example.distanceKm() <= toKm)
                .toList();
        if (own.size() < LEAST_PER_BAND) {
            throw new ModelException("simulated faults " + Math.round(fromKm) + " to " + Math.round(toKm)
                    + " km from the recorder leave no front at this rate; check the line's description");
        }
        double[][] vectors = own.stream()
                .map(example -> features.of(example.collapse(), viewpoint.rateHz()))
                .toArray(double[][]::new);
        FeatureGaussian cloud = FeatureGaussian.of(vectors);
        double[][] inputs = IntStream.range(0, vectors.length)
                .mapToObj(i -> cloud.standardised(vectors[i]))
                .toArray(double[][]::new);
        double[] targets = own.stream()
                .mapToDouble(example -> 2 * (example.distanceKm() - fromKm) / (toKm - fromKm) - 1)
                .toArray();
        Perceptron start = Perceptron.random(
                features.size(), features == Features.PAPER ? PAPER_UNITS : BAND_UNITS, new Random(seed + index));
        return new Band(fromKm, toKm, cloud, new PerceptronFit(inputs, targets, DECAY).fit(start, STEPS), lengthKm);
    }

    /** A band's interval comes from the unseen faults that the model put in it. */
    private Band sized(Band band, List<TrainedModel.NetworkOutput> guesses) {
        double[] errorsKm = IntStream.range(0, guesses.size())
                .filter(i -> band.holds(guesses.get(i).distanceKm()))
                .mapToDouble(i ->
                        Math.abs(guesses.get(i).distanceKm() - sizing.get(i).distanceKm()))
                .toArray();
        double halfWidthKm = errorsKm.length == 0 ? band.halfWidthKm() : CAUTION * HeldOut.quantile(errorsKm, 0.95);
        return new Band(band.fromKm(), band.toKm(), band.cloud(), band.network(), halfWidthKm);
    }

    /** Runs so many tasks, and reports their progress as a share of a total. */
    private <T> List<T> inParallel(String stage, int count, int total, IntFunction<T> task) {
        int[] done = {0};
        listener.progressed(stage, 0, total);
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(i -> {
                    T result = task.apply(i);
                    synchronized (done) {
                        done[0]++;
                        listener.progressed(stage, (int) ((long) total * done[0] / count), total);
                    }
                    return result;
                })
                .toList();
    }

    private static List<Example> found(List<Optional<Example>> examples) {
        return examples.stream().flatMap(Optional::stream).toList();
    }
}
