package org.bewley.gateway.calibration;

import java.util.List;
import org.bewley.engine.calibration.CalibrationResult;
import org.bewley.engine.methods.Measurements;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.jspecify.annotations.Nullable;

/**
 * What a line's events taught, as it is stored and shown.
 *
 * @param changes whether applying it would change the line
 * @param values the whole calibration of the line and of its terminals
 */
record ProposedCalibration(
        int events,
        boolean changes,
        CalibrationResult.Decision measurements,
        CalibrationResult.Decision correction,
        Measurements values,
        List<CalibrationResult.Check> checks,
        @Nullable Double errorBeforeKm,
        @Nullable Double errorAfterKm) {
    static ProposedCalibration of(Line present, CalibrationResult result) {
        Line line = result.line();
        boolean checked = !result.checks().isEmpty();
        return new ProposedCalibration(
                result.events(),
                !line.equals(present),
                result.measurements(),
                result.correction(),
                new Measurements(
                        line.calibration(),
                        line.terminal(End.FIRST).calibration(),
                        line.terminal(End.SECOND).calibration()),
                result.checks(),
                checked ? Double.valueOf(result.errorBeforeKm().orElseThrow()) : null,
                checked ? Double.valueOf(result.errorAfterKm().orElseThrow()) : null);
    }
}
