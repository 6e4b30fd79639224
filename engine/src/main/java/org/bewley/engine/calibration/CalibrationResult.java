package org.bewley.engine.calibration;

import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.bewley.model.grid.Line;

/**
 * What one line's past events taught.
 *
 * @param line with the new calibration in place of any earlier one; as it was if nothing is kept
 * @param events how many were used
 * @param measurements what became of the values that the records alone show
 * @param correction what became of the correction from found places
 * @param checks one for each found fault that has an answer, in time order
 */
public record CalibrationResult(Line line, int events, Decision measurements, Decision correction, List<Check> checks) {
    public CalibrationResult {
        checks = List.copyOf(checks);
    }

    /** Whether one part of a calibration is kept, and why. */
    public record Decision(boolean kept, String reason) {}

    /**
     * A found fault, located without any calibration and with one that was learnt from the other events.
     *
     * @param believed false for a finding that is likelier wrong than explained, and so was left out
     */
    public record Check(Instant time, FoundPlace found, double beforeKm, double afterKm, boolean believed) {
        public double errorBeforeKm() {
            return found.missKm(beforeKm);
        }

        public double errorAfterKm() {
            return found.missKm(afterKm);
        }

        static OptionalDouble rootMeanSquare(List<Check> checks, ToDoubleFunction<Check> errorKm) {
            return checks.stream()
                    .filter(Check::believed)
                    .mapToDouble(check -> Math.pow(errorKm.applyAsDouble(check), 2))
                    .average()
                    .stream()
                    .map(Math::sqrt)
                    .findFirst();
        }
    }

    public boolean learnt() {
        return measurements.kept() || correction.kept();
    }

    /** The root mean square over the believed findings; empty without any. */
    public OptionalDouble errorBeforeKm() {
        return Check.rootMeanSquare(checks, Check::errorBeforeKm);
    }

    public OptionalDouble errorAfterKm() {
        return Check.rootMeanSquare(checks, Check::errorAfterKm);
    }
}
