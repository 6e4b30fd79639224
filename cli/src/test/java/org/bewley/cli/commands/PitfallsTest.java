package org.bewley.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.bewley.cli.Outcome;
import org.bewley.engine.Shared;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.recording.Warning;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Users' mistakes and habits, in the reference data and in copies of the examples. {@link TowerPitfallsTest} has those of towers. */
class PitfallsTest {
    private static final Path EXAMPLES = Shared.root().resolve("examples");
    private static final Path OVERHEAD = EXAMPLES.resolve("records/overhead");
    private static final double TRUE_KM = 58.343;

    /** Those that take a moment. One test adds the fit, to show that it is overruled too. */
    private static final String METHODS = "--method=wave-timing,morphology,zone";

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({
        "current-reversed-one-end, 58.343, POSITIVE_TO_GROUND, CHANNEL_SIGN, 'inverting IP, IN'",
        "negative-pole-as-magnitude, 107.583, POLE_TO_POLE, CHANNEL_SIGN, 'inverting UN, IN'",
        "poles-swapped-both-ends, 58.343, POSITIVE_TO_GROUND, CHANNEL_SIGN, UP as negative-voltage",
        "recorders-swapped, 58.343, POSITIVE_TO_GROUND, RECORDER_PLACE, read as made at",
        "secondary-ratio-kv-over-v, 58.343, POSITIVE_TO_GROUND, CHANNEL_SCALE, of poleKv"
    })
    void correctsTheGridFileAndSaysSo(String pitfall, double km, FaultType type, String code, String words) {
        FaultEvent event = onlyEvent(pitfall);

        assertThat(event.verdict()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(event.faultType()).isEqualTo(type);
        assertThat(place(event).distanceKm()).isCloseTo(km, within(0.6));
        assertThat(message(event, code)).contains(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"one-recorder-per-pole", "unit-v-per-kv"})
    void takesAHabitWithoutAWarning(String pitfall) {
        FaultEvent event = onlyEvent(pitfall);

        assertThat(event.faultType()).isEqualTo(FaultType.POSITIVE_TO_GROUND);
        assertThat(place(event).distanceKm()).isCloseTo(TRUE_KM, within(0.1));
        assertThat(event.warnings()).isEmpty();
    }

    @Test
    void neverCallsARisingCurrentNoEvent() {
        FaultEvent event = onlyEvent("current-only-no-event");

        assertThat(event.verdict()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(event.candidates()).noneMatch(candidate -> candidate.verdict() == Verdict.NO_EVENT);
    }

    @Test
    void widensThePlaceOnALineThatIsStatedTooLong() {
        FaultEvent event = onlyEvent("length-5pc-long");

        assertThat(TRUE_KM).isBetween(place(event).lowKm(), place(event).highKm());
        assertThat(message(event, Warning.LINE_LENGTH)).containsPattern("about 1(29|30) km.*faster than light");
    }

    @ParameterizedTest
    @ValueSource(strings = {"length-in-miles", "length-in-miles-short-record"})
    void withholdsThePlaceOnALineThatIsStatedInMiles(String pitfall) {
        Path folder = pitfall(pitfall);

        FaultEvent event = events(METHODS + ",waveform-fit", "--grid", folder.resolve("grid.yaml"), folder)
                .get(0);

        assertThat(event.location()).isNull();
        assertThat(event.faultType()).isNotEqualTo(FaultType.POLE_TO_POLE);
        assertThat(event.faultOhms()).isNull();
        assertThat(event.warnings()).extracting(Warning::code).containsExactly(Warning.LINE_LENGTH);
        assertThat(message(event, Warning.LINE_LENGTH)).contains("miles?");
    }

    @ParameterizedTest
    @ValueSource(doubles = {70, 103, 124, 135, 209.2, 1300})
    void measuresTheLineWhateverLengthIsStated(double statedKm) throws IOException {
        FaultEvent event = events(METHODS, "--grid", grid(statedKm, "ALDER-AB", "BIRCH-AB"), OVERHEAD)
                .get(0);

        assertThat(message(event, Warning.LINE_LENGTH)).containsPattern("measure about 1(29|30) km");
        assertThat(Stream.ofNullable(event.location())).allMatch(at -> at.lowKm() < TRUE_KM && TRUE_KM < at.highKm());
    }

    @Test
    void holdsBothPlacesPossibleWhenTheOnlyRecordNamesTheOtherStation() throws IOException {
        FaultEvent event = events(
                        METHODS, "--grid", grid(130, "BIRCH-AB", "ALDER-AB"), OVERHEAD.resolve("alder-ab.cfg"))
                .get(0);

        assertThat(TRUE_KM).isBetween(place(event).lowKm(), place(event).highKm());
        assertThat(place(event).alternatives().get(0).distanceKm()).isCloseTo(TRUE_KM, within(0.6));
        assertThat(message(event, Warning.RECORDER_PLACE)).contains("says station \"Alder\"", "at Birch");
    }

    @Test
    void checksAGridFileAgainstRecords() throws IOException {
        Outcome wrong = Outcome.ofBewley("grid", "check", "--records", OVERHEAD, grid(80.8, "BIRCH-AB", "ALDER-AB"));
        Outcome right = Outcome.ofBewley(
                "grid", "check", "--records", EXAMPLES.resolve("records/cable"), EXAMPLES.resolve("grid.yaml"));

        assertThat(wrong.out()).contains("against 1 event", "Warning LINE_LENGTH", "Warning RECORDER_PLACE");
        assertThat(wrong.err()).contains("3 warnings");
        assertThat(right.out()).contains("against 1 event", "against no events");
        assertThat(right.err()).contains("is valid");
    }

    @Test
    void checksASpeedAgainstTheConductorsLength() throws IOException {
        Path grid = grid(130, "A", "B");
        Files.writeString(grid, Files.readString(grid).replace("130.0", "130, conductorKm: 133, speedKmPerMs: 298"));

        assertThat(Outcome.ofBewley("grid", "check", grid).out()).contains("LINE_LENGTH", "304.9 km/ms");
    }

    @Test
    void readsBothEndsFromOneTable() {
        Path folder = pitfall("both-ends-in-one-csv");
        Path table = folder.resolve("run.csv");
        Path draft = scratch.resolve("draft.yaml");
        Outcome.ofBewley("grid", "init", "--length-km", 130, "--output", draft, table);

        assertThat(List.of(
                        events(
                                METHODS,
                                "--grid",
                                folder.resolve("grid.yaml"),
                                "--recorder=run.csv=ALDER-AB",
                                "--recorder=run.csv=BIRCH-AB",
                                table),
                        events(METHODS, "--grid", folder.resolve("same.yaml"), table),
                        events(METHODS, "--grid", draft, table)))
                .allSatisfy(events -> assertThat(events).singleElement().satisfies(event -> {
                    assertThat(event.records()).hasSize(2);
                    assertThat(place(event).distanceKm()).isCloseTo(TRUE_KM, within(0.1));
                }));
        assertThat(Outcome.ofBewley("inspect", "--recorder=run.csv=A", "--recorder=run.csv=B", table)
                        .err())
                .contains("given twice");
    }

    @Test
    void draftsTheFaultedLineOfASubstationsTable() throws IOException {
        StringBuilder table = new StringBuilder("time");
        Stream.of("L1", "L2", "L3")
                .forEach(line -> table.append(",#_UP (kV),#_UN (kV),#_IP (kA),#_IN (kA)".replace("#", line)));
        for (int i = 0; i < 100; i++) {
            table.append("\n" + i + "e-5,160,-160,1,-1,160,-160," + (i < 50 ? 1 : 5) + ",-1,160,-160,2,-2");
        }

        String draft = Outcome.ofBewley("grid", "init", Files.writeString(scratch.resolve("yard.csv"), table))
                .out();

        assertThat(draft)
                .contains("  L2_UP: positive-voltage", "  L2_IN: negative-current", "# L1_UP:", "another line");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sdi.csv", "sdi-unit-only.csv"})
    void readsTheUnitsOfSimulinksDataInspector(String file) {
        String read = Outcome.ofBewley(
                        "inspect", "--json", pitfall("simulink-metadata-rows").resolve(file))
                .out();

        assertThat(read).contains("\"name\":\"UP\",\"unit\":\"kV\"", "\"name\":\"IN\",\"unit\":\"kA\"");
    }

    @Test
    void refusesASecondTimeColumnUnlessItRepeatsTheFirst() throws IOException {
        Path same = Files.writeString(
                scratch.resolve("same.csv"),
                "time,UP (kV),time,IP (kA)\n0,160,0,1\n1e-6,161,1e-6,2\n2e-6,160,2e-6,1\n");
        Outcome repeated = Outcome.ofBewley("inspect", "--json", same);
        Outcome refused =
                Outcome.ofBewley("inspect", pitfall("simulink-two-time-columns").resolve("sdi-two-times.csv"));

        assertThat(repeated.out()).contains("\"IP\"").doesNotContain("\"name\":\"time\"");
        assertThat(refused.status()).isOne();
        assertThat(refused.err()).contains("column 4", "second time column");
    }

    @Test
    void knowsAnEventReportForOne() {
        Outcome read = Outcome.ofBewley("inspect", pitfall("sel-cev").resolve("event.CEV"));

        assertThat(read.out() + read.err())
                .containsPattern("(?i)event report|CEV\\b.*CEV")
                .doesNotContain("is not a number");
    }

    @ParameterizedTest
    @CsvSource({
        "dst-repeated-hour, 2026-10-25T01:07:19",
        "far-end-local-time, 2026-03-07T03:07:19",
        "time-code-beats-timezone, 2026-03-07T03:07:19"
    })
    void pairsRecordsWhoseClocksAreHoursApart(String pitfall, String time) {
        FaultEvent event = onlyEvent(pitfall);

        assertThat(event.time().toString()).startsWith(time);
        assertThat(event.records()).hasSize(2);
        assertThat(place(event).distanceKm()).isCloseTo(TRUE_KM, within(0.1));
    }

    @Test
    void findsTheFaultThatFollowsAStrokeInOneRecord() {
        List<FaultEvent> events = eventsOf("stroke-then-fault");

        assertThat(events)
                .extracting(event -> event.verdict() == Verdict.LINE_FAULT)
                .containsExactly(false, true);
        assertThat(place(events.get(1)).distanceKm()).isCloseTo(TRUE_KM, within(0.1));
    }

    private Path grid(double lengthKm, String atAlder, String atBirch) throws IOException {
        return Files.writeString(scratch.resolve("grid.yaml"), """
                x-poles: &poles {UP: positive-voltage, UN: negative-voltage, IP: positive-current, IN: negative-current}
                lines:
                  - id: ab
                    kind: dc-bipole
                    sections: [{lengthKm: %s}]
                    terminals:
                      - {station: Alder, recorders: [{id: %s, channels: *poles}]}
                      - {station: Birch, recorders: [{id: %s, channels: *poles}]}
                """.formatted(lengthKm, atAlder, atBirch));
    }

    private static Path pitfall(String name) {
        return Shared.path("pitfalls/" + name);
    }

    private static FaultEvent onlyEvent(String pitfall) {
        List<FaultEvent> events = eventsOf(pitfall);
        assertThat(events).hasSize(1);
        return events.get(0);
    }

    private static List<FaultEvent> eventsOf(String pitfall) {
        return events(METHODS, "--grid", pitfall(pitfall).resolve("grid.yaml"), pitfall(pitfall));
    }

    private static List<FaultEvent> events(Object... arguments) {
        Outcome located = Outcome.ofBewley(Stream.concat(Stream.of("locate", "--json"), Stream.of(arguments))
                .toArray());
        assertThat(located.status()).as(located.err()).isZero();
        return located.out()
                .lines()
                .map(line -> Json.read(line, FaultEvent.class))
                .toList();
    }

    private static Location place(FaultEvent event) {
        return Objects.requireNonNull(event.location(), event::toString);
    }

    private static String message(FaultEvent event, String code) {
        return event.warnings().stream()
                .filter(warning -> warning.code().equals(code))
                .map(Warning::message)
                .findFirst()
                .orElse("");
    }
}
