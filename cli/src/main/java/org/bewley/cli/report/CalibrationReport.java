package org.bewley.cli.report;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.bewley.engine.calibration.CalibrationResult;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.Line;

/** What one line's past events taught, for a person to read. */
public final class CalibrationReport {
    private final List<String> rows = new ArrayList<>();

    private CalibrationReport() {}

    public static String of(CalibrationResult result) {
        CalibrationReport report = new CalibrationReport();
        if (result.events() == 0) {
            report.add("Line %s: no events, so it stays as it is", result.line().id());
        } else {
            report.describe(result);
        }
        return report.rows.stream().map(row -> Errors.printable(row) + "\n").collect(Collectors.joining());
    }

    private void describe(CalibrationResult result) {
        Line line = result.line();
        add("Line %s: %d %s", line.id(), result.events(), result.events() == 1 ? "event" : "events");
        decision("Measurements", result.measurements());
        if (result.measurements().kept()) {
            values("Line", line.calibration().withCorrections(Map.of()));
            line.terminals().forEach(terminal -> values(terminal.station(), terminal.calibration()));
        }
        decision("Correction from found places", result.correction());
        if (result.correction().kept()) {
            line.calibration()
                    .corrections()
                    .forEach((km, by) ->
                            add("    at %9.3f km  %+6.0f +- %.0f m", km, 1e3 * by.value(), 1e3 * by.sigma()));
        }
        checks(result);
        if (!result.learnt()) {
            add("  The line stays as it is.");
        }
    }

    private void decision(String part, CalibrationResult.Decision decision) {
        add("  %s: %s. %s", part, decision.kept() ? "kept" : "none kept", decision.reason());
    }

    private void values(String owner, Calibration calibration) {
        if (!calibration.values().isEmpty()) {
            add("    %s", owner);
        }
        calibration
                .values()
                .forEach((name, it) -> add("      %-30s %10s +- %s", name, digits(it.value()), digits(it.sigma())));
    }

    private void checks(CalibrationResult result) {
        if (result.checks().isEmpty()) {
            return;
        }
        add("  %-39s %9s %9s", "Leave-one-out errors", "before", "after");
        for (CalibrationResult.Check check : result.checks()) {
            add(
                    "    %s at %10.3f km %7.0f m %7.0f m%s",
                    check.time().truncatedTo(ChronoUnit.SECONDS),
                    check.found().km(),
                    1e3 * check.errorBeforeKm(),
                    1e3 * check.errorAfterKm(),
                    check.believed() ? "" : "  left out: the others do not explain it; check this finding");
        }
        add(
                "    %-37s %7.0f m %7.0f m",
                "Root mean square",
                1e3 * result.errorBeforeKm().orElseThrow(),
                1e3 * result.errorAfterKm().orElseThrow());
    }

    private static String digits(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String pattern, Object... values) {
        rows.add(String.format(Locale.ROOT, pattern, values));
    }
}
