package org.bewley.engine.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.engine.calibration.CalibrationResult.Decision;
import org.bewley.engine.crosscheck.CrossCheck;
import org.bewley.engine.fusion.Fusion;
import org.bewley.engine.methods.Measurements;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.waveletann.WaveletAnn;
import org.bewley.engine.network.Crossing;
import org.bewley.engine.network.Transit;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.EventSummary;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;

/** Learns a line's calibration. Each event is analysed three times, on all cores. Thread-safe and repeatable. */
public final class Calibrator {
    /** The newest events of a line that are used. More would add little, as they share the errors of the model. */
    public static final int MOST_EVENTS = 16;

    /** Of those, the found faults that come before any other event. */
    public static final int MOST_FOUND = 12;

    private final List<Method> methods;

    private record Loaded(PastEvent past, List<Recording> records, FaultEvent firstLook) {
        Observation on(Line line) {
            return CrossCheck.of(new Observation(line, records));
        }
    }

    /** Of the methods, {@code wavelet-ann} is left out: it would train a new network for each stretch that is tried. */
    public Calibrator(List<Method> methods) {
        this.methods = methods.stream()
                .filter(method -> !(method instanceof WaveletAnn))
                .toList();
    }

    /** Starts from the line without its earlier calibration, so that no event counts twice. */
    public CalibrationResult learn(Line line, List<PastEvent> history) {
        if (!line.taps().isEmpty()) {
            Decision refused = new Decision(false, "A tapped line is not calibrated; give its sections' conductorKm.");
            return new CalibrationResult(line, 0, refused, refused, List.of());
        }
        Line plain = with(line, Measurements.NONE);
        List<Loaded> events = chosen(plain, history);
        Double offsetUs = Transit.of(events.stream()
                        .flatMap(event -> Crossing.in(event.firstLook()).stream())
                        .toList())
                .map(Transit::offsetUs)
                .orElse(null);
        List<Measurements> measured = events.parallelStream()
                .map(event -> measure(event.on(plain), event.firstLook(), offsetUs))
                .toList();
        List<Trial> trials = IntStream.range(0, events.size())
                .parallel()
                .mapToObj(i -> trial(plain, events.get(i), Consensus.of(Lists.without(measured, i))))
                .flatMap(Optional::stream)
                .toList();
        return new Selection(plain, measured, trials).result(line);
    }

    /** The line with these values as its whole calibration. */
    public static Line with(Line line, Measurements values) {
        return line.withCalibration(values.line())
                .withTerminals(List.of(
                        line.terminal(End.FIRST).withCalibration(values.first()),
                        line.terminal(End.SECOND).withCalibration(values.second())));
    }

    /** In time order. The fast methods pass over the records that hold no event. */
    private List<Loaded> chosen(Line line, List<PastEvent> history) {
        List<PastEvent> newestFirst = history.stream()
                .sorted(Comparator.comparing(PastEvent::time).reversed())
                .toList();
        List<PastEvent> found = newestFirst.stream()
                .filter(event -> event.found() != null)
                .limit(MOST_FOUND)
                .toList();
        List<Method> fast = methods.stream()
                .filter(method -> method.cost() == Method.Cost.FAST)
                .toList();
        return Stream.concat(found.stream(), newestFirst.stream().filter(event -> !found.contains(event)))
                .flatMap(event -> load(event, line, fast).stream())
                .filter(event -> event.firstLook().verdict() != Verdict.NO_EVENT)
                .limit(MOST_EVENTS)
                .sorted(Comparator.comparing(event -> event.past().time()))
                .toList();
    }

    private static Optional<Loaded> load(PastEvent event, Line line, List<Method> fast) {
        List<Recording> records = event.records().get();
        return records.isEmpty()
                ? Optional.empty()
                : Optional.of(new Loaded(event, records, locate(fast, CrossCheck.of(new Observation(line, records)))));
    }

    /** A fitted model would take the fronts' cruder values for its own, so they serve only on a line where none can run. */
    private Measurements measure(Observation event, FaultEvent firstLook, @Nullable Double offsetUs) {
        Observation straight = new Observation(ConductorProfile.of(event.line()).straightened(), event.records());
        List<Method> able = methods.stream()
                .filter(method -> method.obstacle(event.line()).isEmpty())
                .toList();
        return able.stream()
                .map(method -> method.measure(straight))
                .filter(values -> !values.equals(Measurements.NONE))
                .findFirst()
                .orElseGet(() -> able.stream().anyMatch(method -> fitsAModel(method, straight))
                        ? Measurements.NONE
                        : Crossing.in(firstLook)
                                .map(crossing -> FrontTimes.measure(crossing, offsetUs))
                                .orElseGet(() -> FrontTimes.measure(straight)));
    }

    private static boolean fitsAModel(Method method, Observation event) {
        return method.evidenceWeight().orElse(0) >= Method.FITTED_MODEL_WEIGHT
                && method.answer(event).status() != Candidate.Status.NOT_APPLICABLE;
    }

    private Optional<Trial> trial(Line plain, Loaded event, Measurements others) {
        return place(event.on(plain)).map(before -> {
            Optional<Estimate> after =
                    others.equals(Measurements.NONE) ? Optional.of(before) : place(event.on(with(plain, others)));
            return new Trial(event.past().time(), event.past().found(), before, after.orElse(before), after.isEmpty());
        });
    }

    private Optional<Estimate> place(Observation event) {
        return Optional.ofNullable(locate(methods, event).location())
                .map(at -> new Estimate(at.distanceKm(), at.lowKm(), at.highKm()));
    }

    private static FaultEvent locate(List<Method> methods, Observation event) {
        return Fusion.fuse(
                EventSummary.of("past", event),
                methods.stream().map(method -> method.answer(event)).toList(),
                1);
    }
}
