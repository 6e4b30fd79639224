package org.bewley.gateway.plots;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Evenly spaced samples on a record's time axis. */
record SampleSeries(double fromUs, double rateHz, float[] samples) {
    /** Points to join with straight lines. Each is a real sample. */
    record Points(double[] timeUs, float[] values, boolean thinned) {}

    /** The samples as little-endian 32-bit floats, which JSON holds in Base64. */
    record Packed(double fromUs, double rateHz, byte[] samples) {}

    Packed packed() {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(samples);
        return new Packed(fromUs, rateHz, bytes.array());
    }

    /**
     * The samples of a span, and one beyond each edge. Where they are more than {@code most}, each stretch of them gives
     * its lowest and its highest, so that a spike of one sample shows at any zoom.
     */
    Points between(double startUs, double endUs, int most) {
        double from = Math.floor(sampleAt(startUs));
        double to = Math.ceil(sampleAt(endUs));
        if (to < 0 || from >= samples.length || samples.length == 0) {
            return points(new int[0], false);
        }
        int first = (int) Math.max(0, from);
        int last = (int) Math.min(samples.length - 1, to);
        return last - first < most
                ? points(IntStream.rangeClosed(first, last).toArray(), false)
                : points(extremes(first, last, (most - 2) / 2), true);
    }

    private int[] extremes(int first, int last, int stretches) {
        IntStream.Builder kept = IntStream.builder().add(first);
        long inner = last - first - 1L;
        for (int stretch = 0; stretch < stretches; stretch++) {
            int lowest = first + 1 + (int) (inner * stretch / stretches);
            int highest = lowest;
            int end = first + 1 + (int) (inner * (stretch + 1) / stretches);
            for (int i = lowest + 1; i < end; i++) {
                lowest = samples[i] < samples[lowest] ? i : lowest;
                highest = samples[i] > samples[highest] ? i : highest;
            }
            kept.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
        }
        return kept.add(last).build().distinct().toArray();
    }

    private Points points(int[] indices, boolean thinned) {
        double[] timeUs = new double[indices.length];
        float[] values = new float[indices.length];
        for (int i = 0; i < indices.length; i++) {
            timeUs[i] = Math.rint(1e3 * (fromUs + indices[i] * 1e6 / rateHz)) / 1e3;
            values[i] = samples[indices[i]];
        }
        return new Points(timeUs, values, thinned);
    }

    private double sampleAt(double timeUs) {
        return (timeUs - fromUs) * rateHz / 1e6;
    }
}
