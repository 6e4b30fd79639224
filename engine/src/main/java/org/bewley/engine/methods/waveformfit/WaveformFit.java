package org.bewley.engine.methods.waveformfit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bewley.engine.methods.Method;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.signal.Mode;
import org.bewley.model.event.Candidate;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Section;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** Fits the line's physical model to the whole waveform at one end or both, and declines where it does not fit. */
public final class WaveformFit implements Method {
    public static final String ID = "waveform-fit";

    /** The fitted window after the first front: two round trips of the line and a little more, and at least 3 ms. */
    private static final double ROUND_TRIPS = 2.2;

    private static final double LEAST_WINDOW_S = 3e-3;

    /** A model that leaves more than this share of a trace's weighted energy describes something else. */
    private static final double MOST_UNEXPLAINED = 0.15;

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
        if (line.kind() != LineKind.DC_BIPOLE) {
            return Optional.of("not a DC bipole");
        }
        if (line.terminals().stream().noneMatch(terminal -> terminal.records(Mode.LINE_MODE_VOLTAGE.roles()))) {
            return Optional.of("needs a recorder with a positive-voltage and a negative-voltage channel");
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
        if (event.records().stream().noneMatch(record -> Trace.measures(record, Mode.LINE_MODE_VOLTAGE))) {
            return Candidate.notApplicable(ID, "no record has both pole voltages, live and unclipped");
        }
        List<Trace> traces = Arrays.stream(End.values())
                .flatMap(end -> bestTrace(event, end).stream())
                .toList();
        if (traces.isEmpty()) {
            return Candidate.declined(ID, "no pole voltage shows a front with a steady voltage before it");
        }
        Looks looks = Looks.at(event.line(), traces);
        List<Basin> basins = new Search(looks)
                .basins().stream()
                        .map(fit -> Basin.of(fit, looks.fine()))
                        .sorted(Comparator.comparingDouble(Basin::logWeight).reversed())
                        .toList();
        double unexplained = looks.coarse().unexplained(basins.get(0).fit().guess());
        if (unexplained > MOST_UNEXPLAINED) {
            return Candidate.declined(
                    ID,
                    String.format(
                            Locale.ROOT,
                            "the line's model does not fit: its best try leaves %.0f%% of a waveform unexplained",
                            100 * unexplained));
        }
        return new Finding(looks.fine(), basins, unexplained).candidate();
    }

    /** From the fastest record of an end that shows the event. */
    private static Optional<Trace> bestTrace(Observation event, End end) {
        double transitSeconds = event.line().sections().stream()
                .mapToDouble(section -> section.lengthKm()
                        / LineConstants.speedKmPerMs(section, 10e3).line()
                        / 1000)
                .sum();
        return event.at(end).stream()
                .filter(record -> Trace.measures(record, Mode.LINE_MODE_VOLTAGE))
                .sorted(Comparator.comparingDouble(Recording::rateHz).reversed())
                .flatMap(
                        record -> Trace.of(record, Math.max(LEAST_WINDOW_S, ROUND_TRIPS * 2 * transitSeconds)).stream())
                .findFirst();
    }
}
