package org.bewley.engine.methods.waveformfit.surge;

import java.util.ArrayList;
import java.util.List;
import org.bewley.engine.methods.waveformfit.surge.PulseModel.Path;
import org.bewley.model.grid.End;

/**
 * A stretch of a trace around one pulse of the lattice, or around several that overlap.
 *
 * @param from its first sample in the trace
 * @param paths the pulses that arrive in it
 */
record PulseWindow(int from, int count, List<Path> paths) {
    /** A pulse that has crossed 5,000 km begins this long before its travel time. */
    static final double BEFORE_US = 40;

    /** Holds a pulse and the lobe that a DC filter adds to it. */
    static final double AFTER_US = 110;

    /** Within this travel time of a station an echo overlaps the pulse before it, and only the fit can part them. */
    static final double OVERLAPPING_LEG_US = (BEFORE_US + AFTER_US) / 2;

    /** The most round trips in a modelled pulse, where each has its own window and where they follow closely. */
    private static final int MOST_TRIPS = 4;

    private static final int MOST_CLOSE_TRIPS = 24;

    /** The windows around some pulses, as far as the trace holds them. */
    static List<PulseWindow> around(List<Path> pulses, CouplerTrace trace, double[] x, double afterUs) {
        double[] arrivalsUs = pulses.stream()
                .mapToDouble(path -> path.arrivalUs(x, trace.end()))
                .filter(us -> us + afterUs / 2 < trace.length() * trace.sampleUs())
                .sorted()
                .toArray();
        List<PulseWindow> windows = new ArrayList<>();
        for (int first = 0, last = 0; first < arrivalsUs.length; first = ++last) {
            while (last + 1 < arrivalsUs.length && arrivalsUs[last + 1] - BEFORE_US < arrivalsUs[last] + afterUs) {
                last++;
            }
            int from = (int) Math.max(0, (arrivalsUs[first] - BEFORE_US) / trace.sampleUs());
            int to = (int) Math.min(trace.length(), (arrivalsUs[last] + afterUs) / trace.sampleUs());
            List<Path> paths = pulses.size() == 1
                    ? pulses
                    : arriving(x, trace.end(), from * trace.sampleUs(), to * trace.sampleUs() + BEFORE_US / 2);
            windows.add(new PulseWindow(from, to - from, paths));
        }
        return windows;
    }

    private static List<Path> arriving(double[] x, End end, double fromUs, double toUs) {
        double shorterUs = Math.min(PulseParameter.LEG_US.of(x, end), PulseParameter.LEG_US.of(x, end.other()));
        int most = shorterUs < OVERLAPPING_LEG_US ? MOST_CLOSE_TRIPS : MOST_TRIPS;
        List<Path> paths = new ArrayList<>();
        for (int near = 0; near <= most; near++) {
            for (int far = 0; near + far <= most; far++) {
                double us = new Path(near, far).arrivalUs(x, end);
                if (fromUs <= us && us < toUs) {
                    paths.add(new Path(near, far));
                }
            }
        }
        return paths;
    }

    boolean holdsFirstFront() {
        return paths.contains(Path.FIRST_FRONT);
    }
}
