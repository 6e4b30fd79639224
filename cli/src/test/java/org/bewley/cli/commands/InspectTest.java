package org.bewley.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bewley.cli.Outcome;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.Fixture;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class InspectTest {

    @TempDir
    Path folder;

    @Test
    void readsEveryPublicRecordAsExpected() throws IOException {
        Path records = Shared.path("comtrade");
        List<JsonNode> expected = Json.mapper()
                .readTree(Files.readAllBytes(records.resolve("expected.json")))
                .valueStream()
                .toList();

        Outcome outcome = Outcome.ofBewley(Stream.concat(
                        Stream.of("inspect", "--json"),
                        expected.stream()
                                .map(record ->
                                        records.resolve(record.get("file").asString())))
                .toArray());

        List<JsonNode> found =
                outcome.out().lines().map(Json.mapper()::readTree).toList();
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(found).hasSameSizeAs(expected).isNotEmpty();
        for (int i = 0; i < found.size(); i++) {
            assertMatches(found.get(i), expected.get(i));
        }
    }

    @Test
    void reportsOnceOnARecordNamedByBothHalves() throws IOException {
        Path cfg = Files.writeString(folder.resolve("r.cfg"), Fixture.ASCII.cfg());
        Path dat = Files.write(folder.resolve("r.dat"), Fixture.ASCII.dat());

        Outcome outcome = Outcome.ofBewley("inspect", cfg, dat);

        assertThat(outcome.status()).isZero();
        assertThat(outcome.out().strip()).isEqualTo(cfg + """

                  Recorder  REC-1 at Alder
                  Format    COMTRADE 2013, ASCII, US-ASCII
                  Start     2026-02-03T04:05:06.123456000Z
                  Clock     locked
                  Samples   4 at 1000 Hz
                  Channels  2 analog, 1 status
                            UP  6 to 21 kV
                            IP  -8 to -2 A\
                """);
    }

    @Test
    void goesOnPastARefusedFileAndEndsWithStatusOne() throws IOException {
        Path half = Files.writeString(folder.resolve("a.cfg"), Fixture.ASCII.cfg());
        Path whole = Files.write(folder.resolve("b.zip"), Fixture.BINARY.zip());

        Outcome outcome = Outcome.ofBewley("inspect", "--json", half, whole);

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("a.dat");
        assertThat(Json.mapper().readTree(outcome.out()).get("format").asString())
                .isEqualTo("BINARY");
    }

    @Test
    void takesAnEncodingAndCallsAnUnknownOneWrongUsage() throws IOException {
        Path cfg = Files.writeString(
                folder.resolve("r.cfg"), Fixture.ASCII.with("Alder", "Αθήνα").cfg(), Charset.forName("cp1253"));
        Files.write(folder.resolve("r.dat"), Fixture.ASCII.dat());

        Outcome outcome = Outcome.ofBewley("inspect", "--encoding", "cp1253", cfg);

        assertThat(outcome.status()).isZero();
        assertThat(outcome.out()).contains("REC-1 at Αθήνα");
        assertThat(Outcome.ofBewley("inspect", "--encoding", "klingon", cfg).status())
                .isEqualTo(2);
    }

    private static void assertMatches(JsonNode found, JsonNode expected) {
        String file = expected.get("file").asString();
        for (String field : List.of("station", "revision", "format", "start", "sampleCount", "statusCount")) {
            assertThat(found.get(field).asString())
                    .as("%s of %s", field, file)
                    .isEqualTo(expected.get(field).asString());
        }
        assertThat(found.get("analog").size())
                .as(file)
                .isEqualTo(expected.get("analogCount").asInt());
        JsonNode channel = found.get("analog").get(0);
        JsonNode wanted = expected.get("firstAnalog");
        for (String field : List.of("name", "unit")) {
            assertThat(channel.get(field).asString())
                    .as(file)
                    .isEqualTo(wanted.get(field).asString());
        }
        for (String field : List.of("min", "max")) {
            assertThat(channel.get(field).asDouble())
                    .as("%s of %s", field, file)
                    .isCloseTo(wanted.get(field).asDouble(), within(1e-7));
        }
    }
}
