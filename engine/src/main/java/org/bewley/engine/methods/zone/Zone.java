package org.bewley.engine.methods.zone;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Observation;

/** Tells a fault on a DC bipole or monopole from one beyond either station, and from a stroke that did not flash over. */
public final class Zone implements Method {
    @Override
    public String id() {
        return "zone";
    }

    @Override
    public OptionalDouble evidenceWeight() {
        return OptionalDouble.of(FEATURES_WEIGHT);
    }

    @Override
    public Optional<String> obstacle(Line line) {
        return line.kind() == LineKind.DC_BIPOLE || line.kind() == LineKind.DC_MONOPOLE
                ? Optional.empty()
                : Optional.of("not a DC bipole or monopole");
    }

    @Override
    public Candidate analyse(Observation event) {
        FaultedPoles poles = new FaultedPoles(event);
        // A current alone cannot tell its pole's own wave from what a fault on the other pole induces.
        List<PoleSignals> signals = event.records().stream()
                .flatMap(record -> PoleSignals.of(record).stream())
                .filter(seen -> seen.hasVolts() || poles.areAllSeen())
                .toList();
        if (signals.isEmpty()) {
            return Candidate.notApplicable(
                    id(), "no record has a pole's voltage, or the current of every pole in service, unclipped");
        }
        List<RecordVerdict> readings = Arrays.stream(End.values())
                .flatMap(end -> readings(event.line(), signals, end).stream())
                .toList();
        if (readings.isEmpty()) {
            return Candidate.declined(id(), "no record goes from a steady state to a change well above its noise");
        }
        return judge(readings, poles).withEvidence(evidence(readings));
    }

    /** A terminal's line modes. Without one, the pole that changed most, since its neighbour shows only what is induced in it. */
    private static List<RecordVerdict> readings(Line line, List<PoleSignals> signals, End end) {
        List<RecordVerdict> all = signals.stream()
                .filter(seen -> seen.record().end() == end)
                .flatMap(seen -> RecordVerdict.of(line, seen).stream())
                .toList();
        List<RecordVerdict> lineModes = all.stream()
                .filter(reading -> !reading.terminalModel().onePole())
                .toList();
        return lineModes.isEmpty()
                ? all.stream().max(Comparator.comparingDouble(RecordVerdict::sizeVolts)).stream()
                        .toList()
                : lineModes;
    }

    private Candidate judge(List<RecordVerdict> readings, FaultedPoles poles) {
        String seen = readings.stream().map(Zone::words).distinct().collect(Collectors.joining("; "));
        List<String> beyond = readings.stream()
                .flatMap(reading -> beyondStation(reading).stream())
                .distinct()
                .toList();
        List<String> ahead = readings.stream()
                .filter(reading -> reading.origin().isAhead())
                .map(reading -> reading.terminalModel().station())
                .distinct()
                .toList();
        boolean onLine =
                ahead.size() == 2 || readings.stream().anyMatch(reading -> reading.origin() == EventOrigin.ON_LINE);
        if (beyond.size() + (onLine ? 1 : 0) > 1) {
            return Candidate.declined(id(), seen + ". These disagree, as when a channel has the wrong sign or scale");
        }
        if (!beyond.isEmpty()) {
            return Candidate.classified(id(), Verdict.EXTERNAL_FAULT, beyond.get(0), seen);
        }
        return onLine ? onTheLine(readings, poles, seen) : Candidate.declined(id(), seen);
    }

    private Candidate onTheLine(List<RecordVerdict> readings, FaultedPoles poles, String seen) {
        List<LastingWave> after =
                readings.stream().map(RecordVerdict::lastingWave).toList();
        // A fault beyond a station induces waves in the other pole that come from ahead at both ends, and last at one.
        boolean fed = poles.areAllSeen()
                ? readings.stream().anyMatch(RecordVerdict::lasts)
                : readings.stream().allMatch(RecordVerdict::lasts);
        if (fed && after.stream().noneMatch(LastingWave::passes)) {
            return Candidate.classified(id(), Verdict.LINE_FAULT, null, seen + ". The line goes on feeding it")
                    .withFault(poles.type().orElse(null), null);
        }
        if (!poles.areAllSeen()) {
            return Candidate.declined(
                    id(), seen + ". The recorded pole shows no fault of its own, and the other is not recorded");
        }
        return after.stream().allMatch(LastingWave::passes)
                ? Candidate.classified(id(), Verdict.DISTURBANCE, null, seen + ". The line then recovers")
                : Candidate.declined(id(), seen + ". Whether it is a fault or a passing surge is not clear");
    }

    private static Optional<String> beyondStation(RecordVerdict reading) {
        return switch (reading.origin()) {
            case BEHIND -> Optional.of(reading.terminalModel().station());
            case BEYOND -> Optional.of(reading.terminalModel().opposite().station());
            case ON_LINE, AHEAD, UNKNOWN -> Optional.empty();
        };
    }

    private static String words(RecordVerdict reading) {
        String far = reading.terminalModel().opposite().station();
        return "at " + reading.terminalModel().station()
                + switch (reading.origin()) {
                    case BEHIND -> " the wave comes from behind the station";
                    case ON_LINE -> " the wave is too steep to have passed a reactor";
                    case BEYOND -> " the wave comes from the line, smoothed as by the reactor at " + far;
                    case AHEAD -> " the wave comes from the line or from beyond " + far;
                    case UNKNOWN -> " the wave's direction is not clear";
                };
    }

    /** Each figure is named for its end, as in {@code first.lastingShare}; an end's first record gives it. */
    private static Evidence evidence(List<RecordVerdict> readings) {
        Map<String, Double> figures = new HashMap<>();
        for (RecordVerdict reading : readings) {
            String end = reading.terminalModel().end().name().toLowerCase(Locale.ROOT);
            reading.figures().forEach((name, value) -> {
                if (Double.isFinite(value)) {
                    figures.putIfAbsent(end + "." + name, Math.rint(value * 1000) / 1000);
                }
            });
        }
        return Evidence.of(null, readings.stream().map(RecordVerdict::front).toList(), figures);
    }
}
