package org.bewley.engine.methods.waveformfit;

import java.util.IdentityHashMap;

/** One thread's models and buffers. What it returns is valid until its next call for that target. */
final class Predictor {
    private final IdentityHashMap<Sampling, Model> models = new IdentityHashMap<>();
    private final IdentityHashMap<Resolution.Target, double[][]> buffers = new IdentityHashMap<>();

    double[] samples(Parameters p, Resolution.Target target) {
        double[] samples = buffers(target)[0];
        models.computeIfAbsent(target.sampling(), Model::new).predict(p, target.window(), target.channel(), samples);
        return samples;
    }

    double[] coefficients(Parameters p, Resolution.Target target) {
        double[] coefficients = buffers(target)[1];
        Wavelets.transform(samples(p, target), coefficients);
        return coefficients;
    }

    private double[][] buffers(Resolution.Target target) {
        return buffers.computeIfAbsent(target, key -> new double[2][key.measured().length]);
    }
}
