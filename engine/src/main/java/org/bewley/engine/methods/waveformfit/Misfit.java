package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.grid.Line;

/** The weighted difference between all traces and a guess. Immutable but for its models' memory. */
final class Misfit {
    /** Before a fit, the model is expected to be off by this share of the signal in every band. */
    private static final double EXPECTED_ERROR = 0.1;

    /** The voltage at the fault differs from that at the recorder by the line's drop, and a divider's response is not flat. */
    private static final double GAIN_SIGMA = 0.015;

    /** The noise's power is itself measured, and may be this much higher. */
    private static final double NOISE_MARGIN = 1.25;

    private final Line line;
    private final List<View> views;
    private final List<List<Weights>> weights;
    private final double gainSigma;

    private Misfit(Line line, List<View> views, List<List<Weights>> weights, double gainSigma) {
        this.line = line;
        this.views = views;
        this.weights = weights;
        this.gainSigma = gainSigma;
    }

    /** Weighted for a first look. Each trace is modelled up to a multiple of its rate. */
    static Misfit of(Line line, List<Trace> whole, ToDoubleFunction<Trace> bandwidth) {
        List<Trace> traces = whole.stream()
                .map(trace -> trace.part(0, Cosines.quickLength(trace.length())))
                .toList();
        Map<List<Double>, Model> models = new HashMap<>();
        traces.stream()
                .sorted(Comparator.comparingInt(Trace::length).reversed())
                .forEach(trace -> models.computeIfAbsent(
                        sampling(trace),
                        key -> new Model(line, trace, bandwidth.applyAsDouble(trace) * trace.rateHz())));
        List<View> views = traces.stream()
                .map(trace -> new View(trace, Objects.requireNonNull(models.get(sampling(trace)))))
                .toList();
        return new Misfit(
                line,
                views,
                views.stream()
                        .map(view -> IntStream.range(0, view.measured().size())
                                .mapToObj(i -> Weights.expecting(
                                        view.measured().get(i),
                                        EXPECTED_ERROR,
                                        view.trace().signals().get(i).noise()))
                                .toList())
                        .toList(),
                GAIN_SIGMA);
    }

    private static List<Double> sampling(Trace trace) {
        return List.of(trace.record().rateHz(), trace.blur());
    }

    Line line() {
        return line;
    }

    List<View> views() {
        return views;
    }

    double rateHz() {
        return views.stream().mapToDouble(view -> view.trace().rateHz()).max().orElseThrow();
    }

    /** The distance that delays an echo on an overhead line by one sample. */
    double kmPerSample() {
        return 150e3 / rateHz();
    }

    Misfit withGainSigma(double sigma) {
        return new Misfit(line, views, weights, sigma);
    }

    /** Weighted by what a guess leaves. */
    Misfit reweighted(Guess guess) {
        List<List<Weights>> fresh = new ArrayList<>();
        for (int v = 0; v < views.size(); v++) {
            List<double[]> left = remainder(v, guess).signals();
            List<Trace.Signal> signals = views.get(v).trace().signals();
            fresh.add(IntStream.range(0, left.size())
                    .mapToObj(i -> Weights.leaving(left.get(i), signals.get(i).noise()))
                    .toList());
        }
        return new Misfit(line, views, fresh, gainSigma);
    }

    View.Remainder remainder(int view, Guess guess) {
        // Every search passes here thousands of times a second.
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the fit was interrupted");
        }
        return views.get(view).remainder(guess, weights.get(view), gainSigma);
    }

    /** One view's residuals, in standard deviations. */
    double[] residuals(int view, Guess guess) {
        View.Remainder remainder = remainder(view, guess);
        double[] residuals = weighted(view, remainder.signals());
        // The first coefficient has no weight, which leaves its place free.
        residuals[0] = remainder.gainMisfit();
        return residuals;
    }

    double cost(Guess guess) {
        return IntStream.range(0, views.size())
                .mapToDouble(view -> energy(residuals(view, guess)))
                .sum();
    }

    /**
     * The share of the worst trace's weighted energy that a guess leaves, both less what noise alone would leave. Only the line-mode voltage
     * counts: the ground mode and the currents depend more on whatever lies behind the stations.
     */
    double unexplained(Guess guess) {
        double worst = 0;
        for (int v = 0; v < views.size(); v++) {
            Trace trace = views.get(v).trace();
            double[] weight = weights.get(v).get(0).values();
            double[] left = remainder(v, guess).signals().get(0);
            double[] measured = views.get(v).measured().get(0);
            double noise = 0;
            double signal = 0;
            double residual = 0;
            for (int k = 0; k < weight.length; k++) {
                noise += Math.pow(weight[k] * trace.signals().get(0).noise() * trace.passed(k), 2);
                signal += Math.pow(weight[k] * measured[k], 2);
                residual += Math.pow(weight[k] * left[k], 2);
            }
            worst = Math.max(worst, (residual - NOISE_MARGIN * noise) / Math.max(signal - noise, noise / 4));
        }
        return worst;
    }

    /** Twice the negative logarithm of the likelihood, but for a constant. */
    double deviance(Guess guess) {
        double sum = 0;
        for (int v = 0; v < views.size(); v++) {
            View.Remainder remainder = remainder(v, guess);
            sum += remainder.gainMisfit() * remainder.gainMisfit();
            for (int i = 0; i < remainder.signals().size(); i++) {
                sum += Weights.deviance(
                        remainder.signals().get(i),
                        views.get(v).trace().signals().get(i).noise());
            }
        }
        return sum;
    }

    static double energy(double[] values) {
        return Vectors.dot(values, values);
    }

    private double[] weighted(int view, List<double[]> signals) {
        int n = signals.get(0).length;
        double[] all = new double[n * signals.size()];
        for (int i = 0; i < signals.size(); i++) {
            double[] weight = weights.get(view).get(i).values();
            double[] signal = signals.get(i);
            for (int k = 0; k < n; k++) {
                all[i * n + k] = weight[k] * signal[k];
            }
        }
        return all;
    }
}
