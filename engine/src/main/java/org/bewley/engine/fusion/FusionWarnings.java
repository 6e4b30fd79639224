package org.bewley.engine.fusion;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.recording.Warning;

/** The warnings that come of the methods and of their disagreements. */
final class FusionWarnings {
    static final String METHODS_DISAGREE = "METHODS_DISAGREE";

    private FusionWarnings() {}

    static List<Warning> of(VerdictVote ruling, PlaceSelection placing, List<Candidate> judged) {
        List<Warning> warnings = new ArrayList<>();
        // The stations around a line tell which clock is wrong; its two ends tell only that they differ.
        placing.used().stream()
                .filter(Support::ofNetwork)
                .flatMap(candidate -> candidate.warnings().stream())
                .filter(FusionWarnings::isAboutTheClock)
                .forEach(warnings::add);
        if (warnings.isEmpty()) {
            clock(placing.used()).ifPresent(warnings::add);
        }
        placing.unsettled().map(FusionWarnings::ambiguous).ifPresent(warnings::add);
        judged.stream()
                .filter(candidate -> candidate.used() || candidate.estimate().isEmpty())
                .flatMap(candidate -> candidate.warnings().stream())
                .filter(warning -> !isAboutTheClock(warning))
                .forEach(warnings::add);
        for (Candidate dissenter : ruling.dissenters()) {
            String seen =
                    String.valueOf(dissenter.verdict()).toLowerCase(Locale.ROOT).replace('_', ' ');
            warnings.add(new Warning(
                    METHODS_DISAGREE,
                    dissenter.method() + " has another verdict: " + seen
                            + (dissenter.beyondStation() == null ? "" : " beyond " + dissenter.beyondStation())));
        }
        for (Estimate other : placing.disputed()) {
            warnings.add(new Warning(
                    METHODS_DISAGREE,
                    String.format(Locale.ROOT, "another method finds %.2f km; patrol there next", other.distanceKm())));
        }
        return warnings;
    }

    private static Warning ambiguous(Shortlist places) {
        return new Warning(
                Warning.AMBIGUOUS_PLACE,
                places.entries().stream()
                        .map(entry -> String.format(
                                Locale.ROOT,
                                "%.2f to %.2f km (%.0f%%)",
                                entry.place().lowKm(),
                                entry.place().highKm(),
                                100 * entry.probability()))
                        .collect(Collectors.joining(
                                " or ",
                                "the place is not certain: the echoes fit ",
                                "; patrol in that order, or add a synchronised record of each end")));
    }

    /** The most precise method's clock warning, unless a still more precise one measured less than half of that offset. */
    private static Optional<Warning> clock(List<Candidate> mostPreciseFirst) {
        double leastUs = Double.POSITIVE_INFINITY;
        for (Candidate candidate : mostPreciseFirst) {
            Double offsetUs = candidate.evidence().clockOffsetUs();
            Optional<Warning> warning = candidate.warnings().stream()
                    .filter(FusionWarnings::isAboutTheClock)
                    .findFirst();
            if (warning.isPresent() && (offsetUs == null || 2 * leastUs > Math.abs(offsetUs))) {
                return warning;
            }
            leastUs = offsetUs == null ? leastUs : Math.min(leastUs, Math.abs(offsetUs));
        }
        return Optional.empty();
    }

    private static boolean isAboutTheClock(Warning warning) {
        return warning.code().equals(Warning.CLOCK_OFFSET);
    }
}
