package org.bewley.engine.lattice;

/**
 * The leading edge of a pulse in an envelope, between its points. The edge times a front better than the peak does,
 * because dispersion and whatever follows the front act on it least.
 *
 * @param at where the pulse rises through its timing level
 * @param rise from there to the peak
 */
record LeadingEdge(double at, double rise, double height) {
    /** Halvings that find a crossing to a thousandth of a point. */
    private static final int BISECTIONS = 10;

    /**
     * The edge of a lobe.
     *
     * @param top its highest point, which is neither the first nor the last
     * @param level where to time it, if that is below half its height
     */
    static LeadingEdge of(double[] envelope, int top, double level) {
        double tilt = (envelope[top + 1] - envelope[top - 1]) / 2;
        double bend = envelope[top + 1] - 2 * envelope[top] + envelope[top - 1];
        double shift = bend < 0 ? Math.max(-0.5, Math.min(0.5, -tilt / bend)) : 0;
        double height = envelope[top] + tilt * shift / 2;
        double crossing = Math.min(height / 2, level * height / envelope[top]);
        int below = top - 1;
        while (below > 0 && envelope[below] > crossing) {
            below--;
        }
        double at = below + 0.5;
        for (int i = 2; i <= BISECTIONS; i++) {
            at += Math.scalb(between(envelope, at) > crossing ? -1.0 : 1.0, -i);
        }
        return new LeadingEdge(at, top + shift - at, height);
    }

    /**
     * The first lobe of a front whose largest is at {@code top}. A real line carries several aerial modes, and the
     * fastest is often the faintest.
     *
     * @param level the least height of a lobe
     * @param gap the most points from one lobe to the next
     * @param earliest the first point that may belong to the front, at least 1
     */
    static int firstLobe(double[] envelope, int top, double level, int gap, int earliest) {
        int lobe = top;
        for (int i = top - 1; i >= Math.max(earliest, lobe - gap); i--) {
            if (envelope[i] >= level && envelope[i] >= envelope[i - 1] && envelope[i] > envelope[i + 1]) {
                lobe = i;
            }
        }
        return lobe;
    }

    /** Catmull-Rom interpolation; the first and last values continue beyond the ends. */
    static double between(double[] values, double at) {
        int i = (int) Math.floor(at);
        double t = at - i;
        double a = clamped(values, i - 1);
        double b = clamped(values, i);
        double c = clamped(values, i + 1);
        double d = clamped(values, i + 2);
        return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    }

    private static double clamped(double[] values, int index) {
        return values[Math.max(0, Math.min(values.length - 1, index))];
    }
}
