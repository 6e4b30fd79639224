package org.bewley.engine.route;

import java.util.Arrays;

/** Reads a function that is straight between its points, and continued straight beyond the first and the last. */
final class Polyline {
    private Polyline() {}

    static double at(double[] from, double[] to, double at) {
        int found = Arrays.binarySearch(from, at);
        int i = Math.max(0, Math.min(from.length - 2, found >= 0 ? found : -found - 2));
        return to[i] + (at - from[i]) * ((to[i + 1] - to[i]) / (from[i + 1] - from[i]));
    }
}
