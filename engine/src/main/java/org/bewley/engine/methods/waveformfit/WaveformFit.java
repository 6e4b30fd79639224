package org.bewley.engine.methods.waveformfit;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.bewley.engine.methods.Measurements;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.waveformfit.surge.PulseFit;
import org.bewley.engine.signal.Pole;
import org.bewley.model.event.Candidate;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Section;
import org.bewley.model.recording.Observation;

/** Fits the line's physical model to the whole waveform at one end or both, and declines where it does not fit. */
public final class WaveformFit implements Method {
    public static final String ID = "waveform-fit";

    /** A model that leaves more than this share of the voltages describes something else. Tuned on the in-service set. */
    private static final double MOST_UNEXPLAINED = 0.3;

    /** Only a fit that leaves less than this share teaches anything. Tuned likewise. */
    private static final double WELL_EXPLAINED = 0.1;

    private final PulseFit couplers = new PulseFit();

    @Override
    public String id() {
        return ID;
    }

    @Override
    public Cost cost() {
        return Cost.SLOW;
    }

    @Override
    public OptionalDouble evidenceWeight() {
        return OptionalDouble.of(FITTED_MODEL_WEIGHT);
    }

    @Override
    public Optional<String> obstacle(Line line) {
        return couplers.obstacle(line).isEmpty() ? Optional.empty() : voltageObstacle(line);
    }

    private static Optional<String> voltageObstacle(Line line) {
        if (line.kind() != LineKind.DC_BIPOLE && line.kind() != LineKind.DC_MONOPOLE) {
            return Optional.of("not a DC bipole or monopole");
        }
        if (line.terminals().stream()
                .noneMatch(terminal ->
                        Stream.of(Pole.values()).anyMatch(pole -> terminal.records(List.of(pole.voltage()))))) {
            return Optional.of("needs a recorder with a positive-voltage or a negative-voltage channel");
        }
        if (!line.sections().stream().allMatch(Section::hasGeometry)) {
            return Optional.of("needs the overhead or cable geometry of every section");
        }
        return line.terminals().stream()
                .filter(terminal -> terminal.boundary() == null)
                .findFirst()
                .map(terminal -> "needs the boundary of " + terminal.station());
    }

    @Override
    public Candidate analyse(Observation event) {
        if (onlyCouplers(event)) {
            return couplers.analyse(event);
        }
        if (!hasVoltage(event)) {
            return Candidate.notApplicable(ID, "no record has a pole voltage, live and unclipped");
        }
        Finding finding = fit(event).orElse(null);
        if (finding == null) {
            return Candidate.declined(ID, "no pole voltage shows a front with a steady voltage before it");
        }
        if (finding.unexplained() > MOST_UNEXPLAINED) {
            return Candidate.declined(
                    ID,
                    String.format(
                            Locale.ROOT,
                            "the line's model does not fit: its best try leaves %.0f%% of a waveform unexplained",
                            100 * Math.min(1, finding.unexplained())));
        }
        if (finding.faint()) {
            return Candidate.declined(ID, "the disturbance is too faint and slow to tell its cause");
        }
        return finding.candidate();
    }

    @Override
    public Measurements measure(Observation event) {
        if (onlyCouplers(event)) {
            return couplers.measure(event);
        }
        return fit(event)
                .filter(finding -> finding.unexplained() < WELL_EXPLAINED)
                .map(Learning::measurements)
                .orElse(Measurements.NONE);
    }

    /** Pole voltages tell more than couplers do, so they are fitted wherever they can be. */
    private boolean onlyCouplers(Observation event) {
        return voltageObstacle(event.line()).isPresent()
                || (!hasVoltage(event) && couplers.obstacle(event.line()).isEmpty() && couplers.applies(event));
    }

    private static boolean hasVoltage(Observation event) {
        return event.records().stream()
                .anyMatch(record -> Stream.of(Pole.values())
                        .anyMatch(
                                pole -> Windows.measured(record, pole.voltage()).isPresent()));
    }

    /** With the state of the poles that explains the most; empty where no record shows a front. */
    static Optional<Finding> fit(Observation event) {
        List<RecordWindow> windows = Windows.of(event);
        if (windows.isEmpty()) {
            return Optional.empty();
        }
        return Poles.allowedBy(event.line(), windows).stream()
                .map(poles -> Finding.of(event.line(), poles, windows))
                .min(Comparator.comparingDouble(finding -> finding.best().fit().cost()));
    }
}
