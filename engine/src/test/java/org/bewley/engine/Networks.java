package org.bewley.engine;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.bewley.engine.network.Arrivals;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.NetworkScenario;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tap;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Incident;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** Tapped lines and networks for tests. A station whose name is in lower case has no recorder. */
public final class Networks {
    public static final Instrument AC_RECORDER = Instrument.of(1e6, 1.3).withSnrDb(70);
    public static final Instrument DC_RECORDER = Instrument.of(5e5, 2.5);

    private Networks() {}

    /** Its id is its stations' names. */
    public static Line ac(String from, String to, double km) {
        String id = from + to;
        return new Line(
                id,
                null,
                LineKind.AC,
                null,
                List.of(overhead(km)),
                List.of(acTerminal(id, from), acTerminal(id, to)),
                List.of(),
                LineSettings.DEFAULTS);
    }

    /** 100 km from A to B, with 30 km of tap {@code spur} at 40 km. */
    public static Line acTee(String tapEnd) {
        return ac("A", "B", 100)
                .withTaps(List.of(new Tap("spur", 40, List.of(overhead(30)), acTerminal("AB", tapEnd))));
    }

    /** 200 km from West to East, with the tap {@code spur} at 80 km. */
    public static Line dcTee(String tapEnd, Section... tap) {
        List<Recorder> recorders = isRecorded(tapEnd) ? List.of(Recorder.of(tapEnd, Lines.POLES)) : List.of();
        return Lines.of("dc", 320, Lines.BIPOLE, overhead(200))
                .withTaps(List.of(new Tap("spur", 80, List.of(tap), new Terminal(tapEnd, Lines.BIPOLE, recorders))));
    }

    /** A ring A, B, c, d, E, F with a chord from B to E, and a line from c to G. */
    public static List<Line> mesh() {
        return List.of(
                ac("A", "B", 62),
                ac("B", "c", 48),
                ac("c", "d", 71),
                ac("d", "E", 39),
                ac("E", "F", 83),
                ac("F", "A", 55),
                ac("B", "E", 97),
                ac("c", "G", 44));
    }

    public static Section overhead(double km) {
        return new Section(km, null, Lines.TOWER, null, km);
    }

    public static List<Observation> simulate(Scenario event, String tap, List<Line> lines) {
        return Simulator.runNetwork(new NetworkScenario(event, tap, lines));
    }

    /** Each line's event has the id {@code event-} and the line's. */
    public static Incident incident(List<Line> lines, List<Observation> events) {
        return new Incident(
                lines,
                events.stream()
                        .flatMap(event -> event.records().stream()
                                .flatMap(record -> Arrivals.pick(event.line(), record).stream()))
                        .toList(),
                lines.stream().collect(Collectors.toMap(Line::id, line -> "event-" + line.id())));
    }

    /** A line's event in an incident, with whatever records it has. */
    public static Observation eventOn(Line line, List<Observation> events, Incident incident) {
        return new Observation(
                line,
                events.stream()
                        .filter(event -> event.line().id().equals(line.id()))
                        .flatMap(event -> event.records().stream())
                        .toList(),
                incident);
    }

    public static Observation withClockAhead(Observation event, String station, long us) {
        return withRecords(
                event,
                record -> record.station().equals(station) ? record.shifted(Duration.ofNanos(1000 * us)) : record);
    }

    public static Observation withRecords(Observation event, UnaryOperator<Recording> change) {
        return event.withRecords(event.records().stream().map(change).toList());
    }

    public static Terminal acTerminal(String line, String station) {
        Map<String, ChannelRole> channels = Arrays.stream(new ChannelRole[] {
                    ChannelRole.PHASE_A_CURRENT, ChannelRole.PHASE_B_CURRENT, ChannelRole.PHASE_C_CURRENT
                })
                .collect(Collectors.toMap(role -> line + ":" + role.key(), role -> role));
        return new Terminal(station, null, isRecorded(station) ? List.of(Recorder.of(station, channels)) : List.of());
    }

    private static boolean isRecorded(String station) {
        return Character.isUpperCase(station.charAt(0));
    }
}
