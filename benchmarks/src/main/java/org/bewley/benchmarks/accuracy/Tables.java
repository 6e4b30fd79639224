package org.bewley.benchmarks.accuracy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bewley.model.event.Estimate;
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

    private Tables() {}

    /** Errors in metres for each family's line faults, for each of the results that answered any. */
    static String errors(List<Trial> trials, List<String> results, boolean withPapers) {
        StringBuilder table =
                new StringBuilder("| Family | Result | Answered | Median | p90 | Worst | Interval, ± | Inside |"
                        + (withPapers ? " Paper |" : "") + "\n|---|---|--:|--:|--:|--:|--:|--:|"
                        + (withPapers ? "---|" : "") + "\n");
        lineFaults(trials)
                .collect(Collectors.groupingBy(Trial::family, LinkedHashMap::new, Collectors.toList()))
                .forEach((family, members) -> {
                    String label = family;
                    for (String result : results) {
                        List<Trial> answered = members.stream()
                                .filter(trial -> trial.answer(result).isPresent())
                                .toList();
                        if (!answered.isEmpty()) {
                            Function<Trial, Estimate> place =
                                    trial -> trial.answer(result).orElseThrow();
                            double[] errors =
                                    sorted(answered.stream().mapToDouble(trial -> trial.errorM(place.apply(trial))));
                            double[] widths = sorted(
                                    answered.stream().map(place).mapToDouble(at -> 500 * (at.highKm() - at.lowKm())));
                            table.append(String.format(
                                    Locale.ROOT,
                                    "| %s | %s | %d/%d | %,.0f | %,.0f | %,.0f | %,.0f | %d |%s\n",
                                    label,
                                    result.equals(Trial.FUSED) ? "**fused**" : "`" + result + "`",
                                    answered.size(),
                                    members.size(),
                                    median(errors),
                                    p90(errors),
                                    errors[errors.length - 1],
                                    median(widths),
                                    answered.stream()
                                            .filter(trial -> trial.inside(place.apply(trial)))
                                            .count(),
                                    withPapers ? " " + PAPERS.getOrDefault(family + " " + result, "") + " |" : ""));
                            label = "";
                        }
                    }
                });
        return table.toString();
    }

    /** How far the fused answer can be trusted, with a column for each set of trials. */
    static String trust(Map<String, List<Trial>> sets) {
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
        rows.put("Confidently wrong", count(located, Trial::confidentlyWrong));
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
                trials -> spread(lineFaults(trials)
                        .flatMap(trial -> trial.answer(Trial.FUSED).map(trial::errorM).stream())
                        .mapToDouble(error -> error)));
        rows.put(
                "The same for the median of the candidates",
                trials -> spread(lineFaults(trials).flatMapToDouble(trial -> trial.medianErrorM().stream())));
        StringBuilder table = new StringBuilder(
                "| | " + String.join(" | ", sets.keySet()) + " |\n|---|" + "--:|".repeat(sets.size()) + "\n");
        rows.forEach((label, cell) -> table.append(
                sets.values().stream().map(cell).collect(Collectors.joining(" | ", "| " + label + " | ", " |\n"))));
        return table.toString();
    }

    /** One row for each event, in kilometres. */
    static String events(List<Trial> trials) {
        StringBuilder table =
                new StringBuilder("| Event | Line | Reference | Fused | 95% interval |\n|---|--:|--:|--:|--:|\n");
        for (Trial trial : trials) {
            table.append(String.format(
                    Locale.ROOT,
                    "| %s | %,.0f | %.2f | %s |\n",
                    trial.result().line(),
                    trial.lineKm(),
                    trial.distanceKm(),
                    trial.answer(Trial.FUSED)
                            .map(at -> String.format(
                                    Locale.ROOT, "%.2f | %.2f to %.2f", at.distanceKm(), at.lowKm(), at.highKm()))
                            .orElse("none | ")));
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

    private static String spread(DoubleStream errorsM) {
        double[] errors = sorted(errorsM);
        return errors.length == 0 ? "" : String.format(Locale.ROOT, "%,.0f m, %,.0f m", median(errors), p90(errors));
    }

    private static double[] sorted(DoubleStream values) {
        return values.sorted().toArray();
    }

    private static double median(double[] sorted) {
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static double p90(double[] sorted) {
        return sorted[(int) Math.ceil(0.9 * sorted.length) - 1];
    }
}
