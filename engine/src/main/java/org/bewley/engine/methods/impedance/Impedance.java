package org.bewley.engine.methods.impedance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Observation;

/** Locates a fault on an AC line from the voltages and currents of the power frequency, as relays record them. */
public final class Impedance implements Method {
    public static final String ID = "impedance";

    /** Less than a method that times fronts, so that in a disagreement a measured travel time wins over described constants. */
    private static final double WEIGHT = 0.8 * FEATURES_WEIGHT;

    /** Chosen: a record that holds so many cycles of the fault is as good as a longer one. */
    private static final double AMPLE_CYCLES = 2;

    @Override
    public String id() {
        return ID;
    }

    @Override
    public OptionalDouble evidenceWeight() {
        return OptionalDouble.of(WEIGHT);
    }

    @Override
    public Optional<String> obstacle(Line line) {
        if (line.kind() != LineKind.AC) {
            return Optional.of("not an AC line");
        }
        if (line.sections().stream().anyMatch(section -> section.sequence() == null)) {
            return Optional.of("it needs the line's impedances; add 'sequence' to every section");
        }
        return line.terminals().stream()
                        .anyMatch(end -> end.records(PhaseSamples.VOLTAGES) && end.records(PhaseSamples.CURRENTS))
                ? Optional.empty()
                : Optional.of("it needs a recorder with the voltages and currents of all three phases");
    }

    /** Impedances are stated per kilometre of route, so there is nothing to convert. */
    @Override
    public Candidate alongTheRoute(Observation event) {
        return analyse(event);
    }

    @Override
    public Candidate analyse(Observation event) {
        List<RelayRecord> records = event.records().stream()
                .flatMap(record -> RelayRecord.of(record).stream())
                .toList();
        if (records.isEmpty()) {
            return Candidate.notApplicable(
                    ID, "no record holds a steady cycle of 50 or 60 Hz in three voltages and three currents");
        }
        List<FaultRecord> ends = Stream.of(End.values())
                .flatMap(end -> bestAt(end, records).stream())
                .toList();
        if (ends.isEmpty()) {
            return records.stream().allMatch(RelayRecord::isQuiet)
                    ? Candidate.classified(
                            ID, Verdict.NO_EVENT, null, "the voltages and currents are steady throughout")
                    : Candidate.declined(ID, "no record holds a steady cycle followed by a fault");
        }
        return choices(ends).stream()
                .flatMap(used ->
                        FaultWindow.steadiest(used).flatMap(window -> judge(event.line(), used, window)).stream())
                .findFirst()
                .orElseGet(() -> ends.stream().allMatch(FaultRecord::onlyOpens)
                        ? Candidate.classified(ID, Verdict.NO_EVENT, null, "a breaker opens without any fault current")
                        : Candidate.declined(ID, "the records hold less than a cycle and a quarter of the fault"));
    }

    /** Of an end's records, one that holds enough of the fault; then the fastest. */
    private static Optional<FaultRecord> bestAt(End end, List<RelayRecord> records) {
        return records.stream()
                .filter(record -> record.source().end() == end)
                .flatMap(record -> record.fault().stream())
                .max(Comparator.comparingDouble((FaultRecord fault) -> Math.min(AMPLE_CYCLES, fault.lastsCycles()))
                        .thenComparingDouble(fault -> fault.record().source().rateHz()));
    }

    /** Both ends; failing that each alone, the one with more current first. */
    private static List<List<FaultRecord>> choices(List<FaultRecord> ends) {
        List<List<FaultRecord>> choices = new ArrayList<>(ends.size() == 2 ? List.of(ends) : List.of());
        ends.stream()
                .sorted(Comparator.comparingDouble(FaultRecord::peakAmperes).reversed())
                .forEach(end -> choices.add(List.of(end)));
        return choices;
    }

    /** Empty for two ends of a line that was dead, since only the load relates their clocks. */
    private static Optional<Candidate> judge(Line line, List<FaultRecord> used, FaultWindow window) {
        double frequencyHz = used.stream()
                .mapToDouble(end -> end.record().frequencyHz())
                .average()
                .orElseThrow();
        LineModel model = LineModel.of(line, frequencyHz);
        List<EndPhasors> ends = used.stream().map(end -> end.phasors(window)).toList();
        if (ends.size() == 2 && !ends.stream().allMatch(EndPhasors::wasLive)) {
            return Optional.empty();
        }
        if (ends.stream().noneMatch(end -> end.showsAFault(model))) {
            return Optional.of(Candidate.classified(
                    ID,
                    Verdict.NO_EVENT,
                    null,
                    "the voltages and currents change as by switching or load, not as by a fault"));
        }
        Finding finding = ends.size() == 2
                ? new TwoEnded(model, ends.get(0), ends.get(1)).find()
                : new OneEnded(model, ends.get(0), used.get(0).opensAtCycles()).find();
        Map<String, Double> figures = new HashMap<>(Map.of(
                "ends",
                (double) ends.size(),
                "frequencyHz",
                Math.rint(100 * frequencyHz) / 100,
                "windowStartCycles",
                window.startCycles(),
                "windowCycles",
                window.cycles()));
        if (ends.size() == 2 && finding instanceof Finding.Ahead ahead && ahead.place() != null) {
            figures.put("misfit", Math.rint(10 * ahead.place().fit().misfit()) / 10);
        }
        return Optional.of(candidate(line, finding).withEvidence(Evidence.of(null, List.of(), figures)));
    }

    private static Candidate candidate(Line line, Finding finding) {
        if (finding instanceof Finding.Beyond beyond) {
            return Candidate.classified(
                    ID, Verdict.EXTERNAL_FAULT, line.terminal(beyond.end()).station(), beyond.reason());
        }
        if (!(finding instanceof Finding.Ahead ahead)) {
            return Candidate.declined(ID, finding.reason());
        }
        Verdict verdict = ahead.certain() ? Verdict.LINE_FAULT : Verdict.UNDETERMINED;
        Finding.Place place = ahead.place();
        if (place == null) {
            return Candidate.classified(ID, verdict, null, ahead.reason()).withPhases(ahead.phases());
        }
        return Candidate.located(
                        ID, Estimate.on(line, place.fit().km(), place.fit().sigmaKm()), ahead.reason())
                .withVerdict(verdict, null)
                .withPhases(ahead.phases())
                .withFault(null, Math.max(0, Math.rint(10 * place.ohms()) / 10));
    }
}
