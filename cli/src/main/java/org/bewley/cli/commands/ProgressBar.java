package org.bewley.cli.commands;

import java.io.PrintWriter;

/** A bar that redraws itself on a terminal's line. */
final class ProgressBar {
    private static final int WIDTH = 30;

    private final PrintWriter err;
    private int shownPercent;

    ProgressBar(PrintWriter err) {
        this.err = err;
    }

    /** A stage begins with none done. */
    void show(String stage, int done, int total) {
        int percent = (int) (100L * done / total);
        if (done == 0 || percent != shownPercent) {
            shownPercent = percent;
            int filled = WIDTH * percent / 100;
            err.print("\r" + stage + " [" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + percent + "%");
            err.print(done == total ? "\n" : "");
            err.flush();
        }
    }
}
