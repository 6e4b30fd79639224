package org.bewley.engine.normalise;

import java.util.Arrays;
import org.bewley.engine.formats.Stretch;
import org.bewley.model.grid.LineKind;

/**
 * The evenly sampled part of a record that the methods get.
 *
 * @param startS since the record's first sample
 */
record AnalysisWindow(Stretch stretch, double startS, double rateHz, int count) {
    /** A record of about 100 ms is kept whole. */
    private static final double WHOLE_S = 0.11;

    /** Two cycles at 50 Hz, for noise levels and precursors. */
    private static final double BEFORE_S = 0.04;

    /** Four round trips of a 2,000 km line. */
    private static final double AFTER_S = 0.06;

    /** From this rate a record shows wave fronts. Its window still holds two cycles before an AC fault and three after. */
    static final double WAVE_RATE_HZ = 100e3;

    /** Four cycles at 50 Hz, for the load and the frequency. */
    private static final double AC_BEFORE_S = 0.08;

    /** Ten cycles at 50 Hz. Main protection clears a fault in five. */
    private static final double AC_AFTER_S = 0.2;

    /** A slow recorder's window is stretched to so many samples. */
    private static final int MIN_SAMPLES = 256;

    /** Bound what resampling makes of odd stamps, per channel. */
    private static final int MIN_RESAMPLED = 16;

    private static final int MAX_RESAMPLED = 1 << 20;

    /** Uneven samples are resampled at the median spacing of so many on either side of the onset. */
    private static final int NEIGHBOURS = 100;

    static AnalysisWindow around(LineKind kind, Stretch stretch, double onsetS) {
        double[] timesS = stretch.unevenS();
        double lengthS = stretch.endS() - stretch.startS();
        double startS = stretch.startS();
        boolean phasors = kind == LineKind.AC && stretch.rateHz() < WAVE_RATE_HZ;
        double beforeS = phasors ? AC_BEFORE_S : BEFORE_S;
        double spanS = beforeS + (phasors ? AC_AFTER_S : AFTER_S);
        double cutS = Math.max(spanS, MIN_SAMPLES / stretch.rateHz());
        if (lengthS > Math.max(WHOLE_S, cutS)) {
            startS = Math.max(startS, Math.min(onsetS - cutS * beforeS / spanS, stretch.endS() - cutS));
            lengthS = cutS;
        }
        if (timesS == null) {
            int first = (int) Math.round((startS - stretch.startS()) * stretch.rateHz());
            int count = (int) Math.min(Math.round(lengthS * stretch.rateHz()) + 1, stretch.count() - first);
            return new AnalysisWindow(stretch, stretch.secondsAt(first), stretch.rateHz(), count);
        }
        double intervals =
                Math.max(MIN_RESAMPLED, Math.min(lengthS / spacingS(timesS, indexAt(timesS, onsetS)), MAX_RESAMPLED));
        return new AnalysisWindow(
                stretch, timesS[indexAt(timesS, startS)], intervals / lengthS, (int) (intervals + 1e-6) + 1);
    }

    boolean resamples() {
        return stretch.unevenS() != null;
    }

    /** This window of one of the record's channels. A missing sample stays NaN. */
    float[] cut(float[] samples) {
        double[] timesS = stretch.unevenS();
        if (timesS == null) {
            int first = stretch.first() + (int) Math.round((startS - stretch.startS()) * rateHz);
            return Arrays.copyOfRange(samples, first, first + count);
        }
        float[] even = new float[count];
        int at = indexAt(timesS, startS);
        for (int i = 0; i < count; i++) {
            double timeS = startS + i / rateHz;
            while (at < timesS.length - 2 && timesS[at + 1] <= timeS) {
                at++;
            }
            double stepS = timesS[at + 1] - timesS[at];
            double share = stepS > 0 ? Math.min(1, (timeS - timesS[at]) / stepS) : 0;
            even[i] = (float) ((1 - share) * samples[stretch.first() + at] + share * samples[stretch.first() + at + 1]);
        }
        return even;
    }

    /** The last sample at or before a time that has a sample after it. */
    private static int indexAt(double[] timesS, double timeS) {
        int found = Arrays.binarySearch(timesS, timeS);
        return Math.max(0, Math.min(timesS.length - 2, found < 0 ? -found - 2 : found));
    }

    private static double spacingS(double[] timesS, int near) {
        int from = Math.max(0, near - NEIGHBOURS);
        double[] stepsS = new double[Math.min(timesS.length - 1, near + NEIGHBOURS) - from];
        Arrays.setAll(stepsS, i -> timesS[from + i + 1] - timesS[from + i]);
        Arrays.sort(stepsS);
        return stepsS[stepsS.length / 2];
    }
}
