package org.bewley.engine.calibration;

import java.util.List;
import java.util.stream.IntStream;
import org.bewley.engine.calibration.CalibrationResult.Check;
import org.bewley.engine.calibration.CalibrationResult.Decision;
import org.bewley.engine.methods.Measurements;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.Calibration.Value;
import org.bewley.model.grid.Line;

/**
 * Keeps the parts of a calibration that help. A few findings are too noisy to prove that measurements help, so the events
 * prove it on one another, and the findings may only forbid them.
 *
 * @param plain the line without any calibration
 * @param measured by each event that was used
 */
record Selection(Line plain, List<Measurements> measured, List<Trial> trials) {
    /** The findings forbid measurements that make them twenty times less likely, as by intervals that no longer hold. */
    private static final double FORBIDDING_LOG_ODDS = -Math.log(20);

    /** The root mean square of four errors is doubtful by a third, so a tenth more than a correction alone leaves is no sign of harm. */
    private static final double AS_GOOD = 1.1;

    /** @param present the line as it stays if nothing helps */
    CalibrationResult result(Line present) {
        Measurements values = Consensus.of(measured);
        Line withValues = Calibrator.with(plain, values);
        Correction alone = Correction.of(plain, trials, Trial::plain);
        Correction onTop = Correction.of(withValues, trials, Trial::measured);
        Decision measurements = judge(values, alone, onTop);
        Correction correction = measurements.kept() ? onTop : alone;
        Line line = measurements.kept() ? withValues : plain;
        return new CalibrationResult(
                measurements.kept() || correction.decision().kept()
                        ? line.withCalibration(line.calibration().withCorrections(correction.byKm()))
                        : present,
                measured.size(),
                measurements,
                correction.decision(),
                correction.checks());
    }

    private Decision judge(Measurements values, Correction alone, Correction onTop) {
        long showing =
                measured.stream().filter(one -> !one.equals(Measurements.NONE)).count();
        if (values.equals(Measurements.NONE)) {
            return new Decision(false, "No event shows the line clearly enough.");
        }
        if (trials.stream().anyMatch(Trial::isUpset)) {
            return new Decision(false, "With the other events' values, an event loses its place.");
        }
        double beforeKm =
                Check.rootMeanSquare(onTop.checks(), Check::errorBeforeKm).orElse(0);
        if (onTop.errorKm() > Math.min(beforeKm, AS_GOOD * alone.errorKm())
                || logOdds(trials.stream().filter(it -> it.found() != null).toList()) < FORBIDDING_LOG_ODDS) {
            return new Decision(false, "The found faults are located better without them.");
        }
        if (logOdds(trials) + stretchLogOdds() > 0) {
            return new Decision(true, "They come from " + showing + " of the events, and help the others.");
        }
        return new Decision(
                false,
                measured.size() == 1
                        ? "One event cannot be checked; it needs a second."
                        : "What each event shows does not help the others.");
    }

    private static double logOdds(List<Trial> trials) {
        return trials.stream().mapToDouble(Trial::logOdds).sum();
    }

    /** How much better than the description the other events foretell each one's stretch. External events count here too. */
    private double stretchLogOdds() {
        Value described = new Value(1, ConductorProfile.of(plain).lengthSigma());
        List<Value> all = measured.stream()
                .flatMap(one -> one.line().get(Calibration.CONDUCTOR_STRETCH).stream())
                .toList();
        return all.size() < 2
                ? 0
                : IntStream.range(0, all.size())
                        .mapToDouble(i -> logScore(all.get(i), Consensus.value(Lists.without(all, i)))
                                - logScore(all.get(i), described))
                        .sum();
    }

    private static double logScore(Value seen, Value expected) {
        return Residual.logScore(seen.value() - expected.value(), Math.hypot(seen.sigma(), expected.sigma()));
    }
}
