package org.bewley.benchmarks.paging;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Times each request that the console's pages make, and the API's other lists with their filters. */
record ConsolePages(Api api, Archive archive) {
    private static final double TARGET_MS = 200;

    private static final int REQUESTS = 100;
    private static final int WARM_UP_REQUESTS = 20;

    /** Lines with a new revision between two requests. */
    private static final int STORM_LINES = 20;

    /** The line {@code line-0} has the most events, and {@code closed} has only old ones. */
    private static final List<String> PATHS = List.of(
            "intake",
            "events?verdict=LINE_FAULT,UNDETERMINED&acknowledged=false&limit=50",
            "events?limit=50&include=review&fold=true",
            "events/sample",
            "events/sample/review",
            "events/sample/revisions",
            "events/sample/plot",
            "events/sample/lightning",
            "lines",
            "lines/line-0",
            "lines/line-0/statistics",
            "lines/line-0/calibration",
            "network",
            "network?line=line-0",
            "recorders",
            "records",
            "records?status=REJECTED&limit=20",
            "records?status=TOO_LARGE",
            "records?status=UNUSABLE",
            "records?status=ACCEPTED&to=2020-01-01",
            "records?line=closed",
            "records?line=line-0&status=REJECTED",
            "records?recorder=closed-a",
            "records?recorder=line-0-a&line=line-0",
            "deliveries?limit=50",
            "deliveries?status=FAILED",
            "deliveries?line=closed",
            "scada/lines",
            "grid/versions",
            "tokens?limit=1000",
            "audit?limit=25",
            "audit?action=record.replay",
            "audit?actor=closed");

    void report() {
        System.out.printf(
                Locale.ROOT,
                "The first reading of all recorders, which a gateway makes as it starts: %.0f ms%n",
                api.time(1, () -> "recorders").medianMs());
        System.out.printf("%-72s%10s%17s%n", "The console's requests and other lists", "kB", "median / p99 ms");
        double worstMs = 0;
        for (String path : PATHS) {
            worstMs = Math.max(worstMs, row(path, () -> path));
        }
        worstMs = Math.max(worstMs, row("recorders, after new revisions on " + STORM_LINES + " lines", () -> {
            archive.revise(STORM_LINES);
            return "recorders";
        }));
        System.out.printf(Locale.ROOT, "Worst p99: %.1f ms; the target is %.0f ms.%n%n", worstMs, TARGET_MS);
    }

    /** Returns the p99. */
    private double row(String title, Supplier<String> nextPath) {
        api.time(WARM_UP_REQUESTS, nextPath);
        Api.Times times = api.time(REQUESTS, nextPath);
        System.out.printf(
                Locale.ROOT,
                "%-72s%10.0f%9.1f /%6.1f%n",
                title,
                api.get(nextPath.get()).length / 1e3,
                times.medianMs(),
                times.p99Ms());
        return times.p99Ms();
    }
}
