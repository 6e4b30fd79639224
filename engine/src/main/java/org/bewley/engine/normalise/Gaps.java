package org.bewley.engine.normalise;

/** Bridges missing samples with straight lines, so that a gap is never a wave front. */
final class Gaps {
    private Gaps() {}

    static int count(float[] samples) {
        int missing = 0;
        for (float sample : samples) {
            missing += Float.isNaN(sample) ? 1 : 0;
        }
        return missing;
    }

    /** The array itself where nothing is missing. A gap at either end holds the nearest value. */
    static float[] bridged(float[] samples) {
        if (count(samples) == 0) {
            return samples;
        }
        float[] whole = new float[samples.length];
        int known = -1;
        for (int i = 0; i < samples.length; i++) {
            if (Float.isNaN(samples[i])) {
                whole[i] = known < 0 ? 0 : samples[known];
                continue;
            }
            double before = known < 0 ? samples[i] : samples[known];
            for (int j = known + 1; j < i; j++) {
                whole[j] = (float) (before + (samples[i] - before) * (j - known) / (i - known));
            }
            whole[i] = samples[i];
            known = i;
        }
        return whole;
    }
}
