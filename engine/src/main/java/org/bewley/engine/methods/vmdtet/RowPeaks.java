package org.bewley.engine.methods.vmdtet;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The peaks of a row, counted from the first front. Lags are in samples, and heights in first fronts. */
record RowPeaks(FrequencyRow row, Peak first, List<Peak> peaks) {
    /** Two fronts within this many samples make one peak, or push each other's peaks apart. Tuned on the simulated cases. */
    static final double BLUR = 2 * Tet.WINDOW_SAMPLES;

    /** A peak is within this many samples of its front. Tuned on the simulated cases. */
    static final double REACH = 4;

    /** The first front is the peak at a known sample. */
    static RowPeaks of(FrequencyRow row, int front) throws Unreadable {
        List<Peak> peaks = row.peaks();
        Peak first = highestFirst(peaks, front - REACH, front + 1 + REACH)
                .findFirst()
                .orElseThrow(Unreadable::tooClose);
        return new RowPeaks(row, first, peaks);
    }

    double lag(Peak peak) {
        return peak.time() - first.time();
    }

    double height(Peak peak) {
        return peak.height() / first.height();
    }

    /** What the first front leaves at a peak. The row is symmetric about a front, and before the first there is nothing else. */
    double skirtAt(Peak peak) {
        return lag(peak) > first.time() ? 0 : row.heightAt(first.time() - lag(peak)) / first.height();
    }

    /** The peaks within reach of a span of lags, highest first. */
    Stream<Peak> around(double fromLag, double toLag) {
        return highestFirst(peaks, first.time() + Math.max(1, fromLag - REACH), first.time() + toLag + REACH);
    }

    Optional<Peak> at(double lag) {
        return around(lag, lag).findFirst();
    }

    private static Stream<Peak> highestFirst(List<Peak> peaks, double from, double to) {
        return peaks.stream()
                .filter(peak -> peak.time() >= from && peak.time() <= to)
                .sorted(Comparator.comparingDouble(Peak::height).reversed());
    }
}
