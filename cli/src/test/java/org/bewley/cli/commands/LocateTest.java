package org.bewley.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bewley.cli.Outcome;
import org.bewley.engine.Shared;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocateTest {

    private static final Path GRID = Shared.root().resolve("examples/grid.yaml");
    private static final Path RECORDS = Shared.root().resolve("examples/records");

    @TempDir
    private Path folder;

    @Test
    void printsOneLineOfJsonForEachEventInTimeOrderFromTheChosenMethod() {
        Outcome outcome = Outcome.ofBewley("locate", "--grid", GRID, "--json", "--method", "Wave-Timing", RECORDS);

        List<FaultEvent> events = outcome.out()
                .lines()
                .map(line -> Json.read(line, FaultEvent.class))
                .toList();
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(events.stream().map(FaultEvent::time).toList()).isNotEmpty().isSorted();
        assertThat(events)
                .flatExtracting(FaultEvent::candidates)
                .map(Candidate::method)
                .containsOnly("wave-timing");
    }

    @Test
    void reportsTheOtherEventsWhenItRefusesARecord() throws IOException {
        Path broken = Files.writeString(folder.resolve("broken.cff"), "not a record");

        Outcome outcome = Outcome.ofBewley("locate", "--grid", GRID, "--method", "wave-timing", broken, RECORDS);

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).contains("km from");
        assertThat(outcome.err()).contains("broken.cff", "records refused: 1");
    }

    @ParameterizedTest
    @CsvSource({"alder, birch, Alder, 58.343", "birch, alder, Birch, 71.657"})
    void locatesFromTheFirstRecordsStationWithNothingButALength(
            String first, String second, String station, double km) {
        Outcome outcome = Outcome.ofBewley(
                "locate",
                "--length-km=130",
                "--json",
                "--method=wave-timing",
                RECORDS.resolve("overhead/" + first + "-ab.cfg"),
                RECORDS.resolve("overhead/" + second + "-ab.cfg"));

        Location place = Json.read(outcome.out(), FaultEvent.class).location();
        assertThat(place.fromStation()).isEqualTo(station);
        assertThat(km).isBetween(place.lowKm(), place.highKm()).isCloseTo(place.distanceKm(), within(0.1));
        assertThat(outcome.err()).contains("overhead dc-bipole line of 130 km", "UP is positive-voltage", "grid init");
    }

    @Test
    void aRunWithoutEventsLeavesAnEarlierReportAsItWas() throws IOException {
        Path report = Files.writeString(folder.resolve("report.html"), "earlier");
        Path broken = Files.writeString(folder.resolve("broken.cff"), "not a record");

        assertThat(Outcome.ofBewley("locate", "--grid", GRID, "--report", report, broken)
                        .status())
                .isEqualTo(1);

        assertThat(report).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("report.html", "broken.cff");
    }

    @ParameterizedTest
    @CsvSource({
        "locate FOLDER, 2, --grid",
        "locate --grid GRID, 2, PATH",
        "locate --grid GRID --method guess FOLDER, 2, unknown method 'guess'",
        "locate --grid GRID --window -1 FOLDER, 2, --window must be",
        "locate --grid GRID --length-km 130 FOLDER, 2, either",
        "locate --length-km 130000 FOLDER, 2, give kilometres",
        "locate --length-km 130 FOLDER, 1, holds no record",
        "locate --grid GRID --report alder.cfg FOLDER, 2, ends in .html",
        "locate --grid GRID --report absent/report.html FOLDER, 1, report.html cannot be written",
        "lcoate, 2, locate",
        "locate --grid absent.yaml FOLDER, 1, absent.yaml: the grid file does not exist",
        "locate --grid GRID absent.cfg, 1, absent.cfg",
        "locate --grid GRID FOLDER, 1, found no records",
    })
    void explainsWhatIsWrongWithoutAStackTrace(String command, int status, String words) {
        Outcome outcome = Outcome.ofBewley(List.of(command.split(" ")).stream()
                .map(word -> word.equals("GRID") ? GRID : word.equals("FOLDER") ? folder : word)
                .toArray());

        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains(words).doesNotContain("Exception");
    }
}
