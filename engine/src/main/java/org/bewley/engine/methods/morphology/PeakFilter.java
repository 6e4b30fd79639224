package org.bewley.engine.methods.morphology;

import java.util.Arrays;
import org.bewley.engine.signal.FlatElement;

/** The paper's morphological filter, which keeps narrow peaks with their sign and removes what they stand on. */
final class PeakFilter {
    /** The paper's element is 5 samples at 200 kHz (section 5.2). */
    private static final int ELEMENT_GRAINS = 5;

    private PeakFilter() {}

    /** Eq. 17. */
    static double[] peaks(double[] signal, FlatElement element) {
        double[] upper = element.open(element.close(signal));
        double[] lower = element.close(element.open(signal));
        double[] peaks = new double[signal.length];
        Arrays.setAll(peaks, i -> signal[i] - (upper[i] + lower[i]) / 2);
        return peaks;
    }

    /**
     * A signed peak at every front. Eq. 17 sees nothing of a step, such as an echo that rises on a rising voltage, so
     * it is applied to the change across each sample, where every step is a peak.
     *
     * @param grain the number of samples averaged on either side
     */
    static double[] fronts(double[] signal, int grain) {
        int gap = (grain + 1) / 2;
        double[] change = new double[signal.length];
        for (int i = 0; i < change.length; i++) {
            for (int k = gap; k < gap + grain; k++) {
                change[i] += (signal[Math.min(signal.length - 1, i + k)] - signal[Math.max(0, i - k)]) / grain;
            }
        }
        return peaks(change, FlatElement.centred(ELEMENT_GRAINS * grain));
    }
}
