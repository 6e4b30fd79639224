package org.bewley.benchmarks.accuracy;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.model.event.Verdict;

/** Trials as Markdown tables. */
final class Tables {
    /** What each paper's own table gives, for the families that repeat its conditions. */
    private static final Map<String, String> PAPERS = Map.of(
            "table-two-ended morphology",
            "median 60, worst 229",
            "table-single-ended vmd-tet",
            "median 98, worst 264",
            "table-electrode electrode-pulse",
            "median 225, worst 320",
            "uhv-10khz wavelet-ann",
            "worst 1,000");

    /** The methods were developed on this many lines of each family in service. */
    private static final int DEVELOPMENT_LINES = 2;

    private Tables() {}

    /** The fused answer's errors for each family. */
    static String families(List<Trial> trials) {
        StringBuilder table = new StringBuilder(Errors.heading("Family"));
        byFamily(trials).forEach((family, members) -> table.append(row(family, fused(members))));
        return table.toString();
    }

    /** The same before and after calibration, and then for the lines that were held back apart from the others. */
    static String calibration(List<Trial> asItIs, List<Trial> calibrated) {
        Map<String, Predicate<Trial>> groups = new LinkedHashMap<>();
        Set<String> heldBack = new HashSet<>();
        byFamily(asItIs).forEach((family, members) -> {
            groups.put(family, trial -> trial.family().equals(family));
            members.stream()
                    .map(trial -> trial.result().line())
                    .distinct()
                    .skip(DEVELOPMENT_LINES)
                    .forEach(heldBack::add);
        });
        Predicate<Trial> isHeldBack = trial -> heldBack.contains(trial.result().line());
        groups.put("**Lines 1 and 2**", isHeldBack.negate());
        groups.put("**Line 3, held back**", isHeldBack);
        StringBuilder table = new StringBuilder(Errors.heading("Family", "Grid file"));
        groups.forEach((label, belongs) -> table.append(row(
                        label, "as it is", fused(asItIs.stream().filter(belongs).toList())))
                .append(row(
                        "",
                        "calibrated",
                        fused(calibrated.stream().filter(belongs).toList()))));
        return table.toString();
    }

    /** One row for each result that answered any line fault. */
    static String methods(List<Trial> trials, List<String> results) {
        StringBuilder table = new StringBuilder(Errors.heading("Result"));
        answering(trials, results).forEach(errors -> table.append(row(errors.label(), errors.cells())));
        return table.toString();
    }

    /** The same for each family, with the papers' figures. */
    static String besidePapers(List<Trial> trials, List<String> results) {
        StringBuilder table = new StringBuilder(Errors.heading(List.of("Family", "Result"), List.of("Paper")));
        byFamily(trials).forEach((family, members) -> {
            String label = family;
            for (Errors errors : answering(members, results)) {
                String paper = PAPERS.getOrDefault(family + " " + errors.result(), "");
                table.append(row(label, errors.label(), errors.cells(), paper));
                label = "";
            }
        });
        return table.toString();
    }

    /** One row for all line faults. */
    static String totals(List<Trial> trials) {
        return Errors.heading() + row(fused(trials));
    }

    /** How far the fused answer can be trusted, with a column for each named set of trials. */
    static String trust(List<Map.Entry<String, List<Trial>>> sets) {
        Predicate<Trial> any = trial -> true;
        Predicate<Trial> fault = trial -> trial.verdict() == Verdict.LINE_FAULT;
        Predicate<Trial> located = fault.and(trial -> trial.answer(Trial.FUSED).isPresent());
        Map<String, Function<List<Trial>, String>> rows = new LinkedHashMap<>();
        rows.put("Verdict right", count(any, trial -> trial.result().verdict() == trial.verdict()));
        rows.put(
                "Other events called a line fault",
                count(fault.negate(), trial -> trial.result().verdict() == Verdict.LINE_FAULT));
        rows.put("Line faults located", count(fault, located));
        rows.put(
                "Truth inside the 95% interval",
                count(located, trial -> trial.inside(trial.answer(Trial.FUSED).orElseThrow())));
        rows.put(
                "Confidently wrong",
                count(
                        located,
                        trial ->
                                trial.confidentlyWrong(trial.answer(Trial.FUSED).orElseThrow())));
        rows.put("Fault type right", count(fault, trial -> trial.result().faultType() == trial.type()));
        rows.put(
                "Resistance within 10% + 5 ohm",
                count(
                        fault,
                        trial -> Math.abs(Objects.requireNonNullElse(
                                                trial.result().faultOhms(), Double.NaN)
                                        - trial.ohms())
                                <= 5 + 0.1 * trial.ohms()));
        rows.put(
                "Lightning placed within 500 m",
                count(
                        trial -> trial.verdict() == Verdict.DISTURBANCE,
                        trial -> trial.answer(Trial.FUSED)
                                .filter(place -> trial.errorM(place) <= 500)
                                .isPresent()));
        rows.put(
                "Fused error: median, p90",
                trials -> Errors.spread(Errors.of(trials, Trial.FUSED).errorsM()));
        rows.put(
                "The same for the median of the candidates",
                trials -> Errors.spread(lineFaults(trials).flatMapToDouble(trial -> trial.medianErrorM().stream())));
        StringBuilder table =
                new StringBuilder(row("", sets.stream().map(Map.Entry::getKey).collect(Collectors.joining(" | ")))
                        + "|---|" + "--:|".repeat(sets.size()) + "\n");
        rows.forEach((label, cell) -> table.append(
                row(label, sets.stream().map(Map.Entry::getValue).map(cell).collect(Collectors.joining(" | ")))));
        return table.toString();
    }

    /** One row for each event, in kilometres. */
    static String events(List<Trial> trials) {
        StringBuilder table =
                new StringBuilder(row("Event", "Line", "Reference", "Fused", "95% interval", "Verdict", "Located by")
                        + "|---|--:|--:|--:|--:|---|---|\n");
        for (Trial trial : trials) {
            table.append(row(
                    trial.result().line(),
                    String.format(Locale.ROOT, "%,.0f | %.2f", trial.lineKm(), trial.distanceKm()),
                    trial.answer(Trial.FUSED)
                            .map(at -> String.format(
                                    Locale.ROOT, "%.2f | %.2f to %.2f", at.distanceKm(), at.lowKm(), at.highKm()))
                            .orElse("none | "),
                    "`" + trial.result().verdict() + "`",
                    trial.result().candidates().stream()
                            .filter(candidate -> candidate.estimate().isPresent())
                            .map(candidate -> "`" + candidate.method() + "`")
                            .collect(Collectors.joining(", "))));
        }
        return table.toString();
    }

    static Stream<Trial> lineFaults(List<Trial> trials) {
        return trials.stream().filter(trial -> trial.verdict() == Verdict.LINE_FAULT);
    }

    private static Function<List<Trial>, String> count(Predicate<Trial> among, Predicate<Trial> holds) {
        return trials -> trials.stream().filter(among.and(holds)).count() + "/"
                + trials.stream().filter(among).count();
    }

    private static Map<String, List<Trial>> byFamily(List<Trial> trials) {
        return lineFaults(trials)
                .collect(Collectors.groupingBy(Trial::family, LinkedHashMap::new, Collectors.toList()));
    }

    private static List<Errors> answering(List<Trial> trials, List<String> results) {
        return results.stream()
                .map(result -> Errors.of(trials, result))
                .filter(errors -> !errors.answered().isEmpty())
                .toList();
    }

    private static String fused(List<Trial> trials) {
        return Errors.of(trials, Trial.FUSED).cells();
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
