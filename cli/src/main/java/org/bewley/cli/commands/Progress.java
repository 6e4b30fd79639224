package org.bewley.cli.commands;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Tells how far a long run has come, in whole lines that suit a terminal and a log alike. Short runs stay silent. */
final class Progress {

    /** A shorter run prints no progress. */
    private static final long QUIET_NS = TimeUnit.SECONDS.toNanos(3);

    /** A tenth of the items give a fair mean. */
    private static final long SETTLED_AFTER_ONE_IN = 10;

    private final PrintWriter err;
    private final LongSupplier clockNs;
    private long stageStartNs;
    private long spokeNs;

    Progress(PrintWriter err, LongSupplier clockNs) {
        this.err = err;
        this.clockNs = clockNs;
        this.spokeNs = clockNs.getAsLong();
    }

    /** A stage begins with none done. */
    void show(String stage, int done, int total) {
        long nowNs = clockNs.getAsLong();
        if (done == 0) {
            stageStartNs = nowNs;
        } else if (done < total && nowNs - spokeNs >= QUIET_NS) {
            spokeNs = nowNs;
            long leftS = (long) Math.ceil((nowNs - stageStartNs) / 1e9 / done * (total - done));
            // The first items are slow while Java warms up, and would foretell far too long a wait.
            boolean settled = nowNs - stageStartNs >= QUIET_NS && done * SETTLED_AFTER_ONE_IN >= total;
            err.println(stage + ": " + done + " of " + total + (settled ? ", about " + leftS + " s left" : ""));
        }
    }
}
