package org.bewley.benchmarks.accuracy;

import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bewley.model.event.Estimate;

/**
 * One result's errors on some line faults, as the cells of a table's row.
 *
 * @param result a method's id, or {@link Trial#FUSED}
 * @param faults how many there were, answered or not
 */
record Errors(String result, long faults, List<Trial> answered) {
    private static final List<String> COLUMNS =
            List.of("Answered", "Median", "p90", "Worst", "Interval, ±", "Inside", "Confidently wrong");

    static Errors of(List<Trial> trials, String result) {
        return new Errors(
                result,
                Tables.lineFaults(trials).count(),
                Tables.lineFaults(trials)
                        .filter(trial -> trial.answer(result).isPresent())
                        .toList());
    }

    static String heading(String... before) {
        return heading(List.of(before), List.of());
    }

    /** The first two lines of a table that has columns of text before and after these cells. */
    static String heading(List<String> before, List<String> after) {
        return Stream.of(before, COLUMNS, after).flatMap(List::stream).collect(Collectors.joining(" | ", "| ", " |\n|"))
                + "---|".repeat(before.size()) + "--:|".repeat(COLUMNS.size()) + "---|".repeat(after.size()) + "\n";
    }

    /** The median and the 90th percentile. */
    static String spread(DoubleStream errorsM) {
        double[] errors = errorsM.sorted().toArray();
        return errors.length == 0 ? "" : String.format(Locale.ROOT, "%,.0f m, %,.0f m", median(errors), p90(errors));
    }

    String label() {
        return result.equals(Trial.FUSED) ? "**fused**" : "`" + result + "`";
    }

    DoubleStream errorsM() {
        return answered.stream().mapToDouble(trial -> trial.errorM(place(trial)));
    }

    String cells() {
        if (answered.isEmpty()) {
            return "0/" + faults + " | ".repeat(COLUMNS.size() - 1);
        }
        double[] errors = errorsM().sorted().toArray();
        double[] halfWidths = answered.stream()
                .map(this::place)
                .mapToDouble(at -> 500 * (at.highKm() - at.lowKm()))
                .sorted()
                .toArray();
        return String.format(
                Locale.ROOT,
                "%d/%d | %,.0f | %,.0f | %,.0f | %,.0f | %d | %d",
                answered.size(),
                faults,
                median(errors),
                p90(errors),
                errors[errors.length - 1],
                median(halfWidths),
                count(Trial::inside),
                count(Trial::confidentlyWrong));
    }

    private long count(BiPredicate<Trial, Estimate> holds) {
        return answered.stream()
                .filter(trial -> holds.test(trial, place(trial)))
                .count();
    }

    private Estimate place(Trial trial) {
        return trial.answer(result).orElseThrow();
    }

    private static double median(double[] sorted) {
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static double p90(double[] sorted) {
        return sorted[(int) Math.ceil(0.9 * sorted.length) - 1];
    }
}
