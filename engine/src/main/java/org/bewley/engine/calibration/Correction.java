package org.bewley.engine.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bewley.engine.calibration.CalibrationResult.Check;
import org.bewley.engine.calibration.CalibrationResult.Decision;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.Line;

/**
 * The correction that found places give a line's answers, if it brings each nearer to its finding when it is learnt from the others.
 *
 * @param byKm empty unless it is kept
 */
record Correction(Map<Double, Calibration.Value> byKm, Decision decision, List<Check> checks) {
    /** @param answer which of a trial's answers to correct */
    static Correction of(Line line, List<Trial> trials, Function<Trial, Estimate> answer) {
        List<Trial> found =
                trials.stream().filter(trial -> trial.found() != null).toList();
        List<Residual> residuals = found.stream()
                .flatMap(trial -> Stream.ofNullable(trial.found()).map(at -> new Residual(answer.apply(trial), at)))
                .toList();
        if (residuals.isEmpty()) {
            return none("No located event has a found place.", List.of());
        }
        ResidualFit fit = ResidualFit.of(line, residuals);
        List<Check> uncorrected = new ArrayList<>();
        List<Check> corrected = new ArrayList<>();
        for (int i = 0; i < residuals.size(); i++) {
            Residual residual = residuals.get(i);
            double km = residual.answer().distanceKm();
            double byKm = residuals.size() == 1
                    ? 0
                    : ResidualFit.of(line, Lists.without(residuals, i)).at(km).value();
            uncorrected.add(check(found.get(i), residual, km, fit));
            corrected.add(check(found.get(i), residual, Estimate.onLine(line, km + byKm), fit));
        }
        if (errorKm(uncorrected) == 0) {
            return none("The answers agree with the found places.", uncorrected);
        }
        if (corrected.stream().filter(Check::believed).count() < 2) {
            return none("One found place cannot be checked; it needs a second that agrees with it.", uncorrected);
        }
        return errorKm(corrected) < errorKm(uncorrected)
                ? new Correction(
                        fit.corrections(),
                        new Decision(true, "The found places predict one another's errors."),
                        corrected)
                : none("The found places do not predict one another's errors.", uncorrected);
    }

    /** The root mean square that remains; 0 without findings. */
    double errorKm() {
        return errorKm(checks);
    }

    private static double errorKm(List<Check> checks) {
        return Check.rootMeanSquare(checks, Check::errorAfterKm).orElse(0);
    }

    private static Correction none(String reason, List<Check> checks) {
        return new Correction(Map.of(), new Decision(false, reason), checks);
    }

    private static Check check(Trial trial, Residual residual, double afterKm, ResidualFit fit) {
        return new Check(trial.time(), residual.found(), trial.plain().distanceKm(), afterKm, fit.believes(residual));
    }
}
