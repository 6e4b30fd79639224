package org.bewley.engine.methods.waveformfit;

import java.util.List;

/** One trace as the fit compares it with the model: in cosine coefficients. */
final class View {
    private final Trace trace;
    private final Model model;
    private final Cosines cosines;
    private final List<double[]> measured;

    /**
     * What a guess leaves of each signal, once the sensors' gains are fitted.
     *
     * @param gainMisfit the voltage gain's distance from 1, in standard deviations
     */
    record Remainder(List<double[]> signals, double voltageGain, double gainMisfit) {}

    View(Trace trace, Model model) {
        this.trace = trace;
        this.model = model;
        cosines = new Cosines(trace.length());
        measured = trace.signals().stream()
                .map(signal -> cosines.of(signal.values()))
                .toList();
    }

    Trace trace() {
        return trace;
    }

    Model model() {
        return model;
    }

    List<double[]> measured() {
        return measured;
    }

    /** The voltage gain has a prior of 1 with {@code gainSigma}. The current's gain is free, so only its shape counts. */
    Remainder remainder(Guess guess, List<Weights> weights, double gainSigma) {
        List<double[]> predicted =
                model.predict(guess, trace).stream().map(cosines::of).toList();
        double voltageGain = gain(predicted, weights, 0, 1 / (gainSigma * gainSigma));
        double currentGain = predicted.size() > 2 ? gain(predicted, weights, 2, 1e-9) : 1;
        for (int i = 0; i < predicted.size(); i++) {
            double[] left = predicted.get(i);
            double[] data = measured.get(i);
            double gain = i < 2 ? voltageGain : currentGain;
            for (int k = 0; k < left.length; k++) {
                left[k] = data[k] - gain * left[k];
            }
        }
        return new Remainder(predicted, voltageGain, (voltageGain - 1) / gainSigma);
    }

    /** The least-squares gain of the two modes from {@code first} on. */
    private double gain(List<double[]> predicted, List<Weights> weights, int first, double prior) {
        double product = prior;
        double energy = prior;
        for (int i = first; i < first + 2; i++) {
            double[] model = predicted.get(i);
            double[] data = measured.get(i);
            double[] weight = weights.get(i).values();
            for (int k = 0; k < model.length; k++) {
                double weighted = weight[k] * weight[k] * model[k];
                product += weighted * data[k];
                energy += weighted * model[k];
            }
        }
        return product / energy;
    }
}
