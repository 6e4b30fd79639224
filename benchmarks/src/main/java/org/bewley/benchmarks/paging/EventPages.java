package org.bewley.benchmarks.paging;

import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Times pages of the event list, by filter and depth. */
record EventPages(Api api, Random random) {
    /** The target for a page at p99. */
    private static final double TARGET_MS = 50;

    private static final int REQUESTS = 300;
    private static final int WARM_UP_REQUESTS = 200;

    /** Each request starts at a random place in a band this wide, so that it does not find its rows cached by the last. */
    private static final double BAND = 0.05;

    private static final double[] DEPTHS = {0, 0.5, 1 - BAND};
    private static final List<String> FILTERS = List.of(
            "",
            "line=line-0",
            "line=closed",
            "verdict=LINE_FAULT",
            "verdict=UNDETERMINED",
            "line=line-39&verdict=NO_EVENT",
            "line=line-0&verdict=UNDETERMINED",
            "line=line-7&from=2016-02-01&to=2025-11-01",
            "acknowledged=false&include=review",
            "acknowledged=true&line=line-0&verdict=LINE_FAULT&include=review");

    void report() {
        FILTERS.forEach(filter -> time(filter, 0.25, WARM_UP_REQUESTS));
        System.out.printf("%-66s%17s%17s%17s%n", "100 events a page; median / p99 in ms", "newest", "middle", "oldest");
        double worstMs = 0;
        for (String filter : FILTERS) {
            System.out.printf("%-66s", filter.isEmpty() ? "no filter" : filter);
            for (double depth : DEPTHS) {
                Api.Times times = time(filter, depth, REQUESTS);
                worstMs = Math.max(worstMs, times.p99Ms());
                System.out.printf(Locale.ROOT, "%9.1f /%6.1f", times.medianMs(), times.p99Ms());
            }
            System.out.println();
        }
        System.out.printf(Locale.ROOT, "Worst p99: %.1f ms; the target is %.0f ms.%n%n", worstMs, TARGET_MS);
    }

    /** A cursor holds only a place, so one from the unfiltered list serves every filter. */
    private Api.Times time(String filter, double depth, int count) {
        return api.time(count, () -> {
            byte[] before = api.get("events?limit=1&to=" + Archive.timeAt(depth + BAND * random.nextDouble()));
            return "events?cursor=" + Api.field(before, "next") + (filter.isEmpty() ? "" : "&" + filter);
        });
    }
}
