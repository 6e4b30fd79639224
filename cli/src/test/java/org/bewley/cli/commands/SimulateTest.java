package org.bewley.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bewley.cli.Outcome;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.recording.Warning;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateTest {
    private static final String GRID = """
            lines:
              - id: bare
                kind: dc-bipole
                sections: [{lengthKm: 130}]
                terminals:
                  - station: West
                    recorders:
                      - {id: W, channels: &poles {UP: positive-voltage, UN: negative-voltage, IP: positive-current, IN: negative-current}}
                  - {station: East, recorders: [{id: E, channels: *poles}]}
              - id: miswired
                kind: dc-bipole
                sections: [{lengthKm: 130}]
                terminals:
                  - station: West
                    recorders:
                      - {id: TW, station: 西站, encoding: GBK, timeZone: Asia/Shanghai, delayUs: 5, inverted: [UN, IP], channels: *poles}
                  - {station: East, recorders: [{id: TW, station: East, channels: *poles}]}
              - id: couplers
                kind: dc-bipole
                sections: [{lengthKm: 600, speedKmPerMs: 295}]
                terminals:
                  - {station: West, recorders: [{id: CW, channels: &surge {CH1: surge, CH2: surge}}]}
                  - {station: East, recorders: [{id: CE, channels: *surge}]}
              - id: monopole
                kind: dc-monopole
                sections: [{lengthKm: 60}]
                terminals:
                  - {station: West, recorders: [{id: MW, channels: &pole {U: negative-voltage, I: negative-current}}]}
                  - {station: East, recorders: [{id: ME, channels: *pole}]}
              - id: ac
                kind: ac
                sections: [{lengthKm: 200}]
                terminals:
                  - station: West
                    recorders: [{id: AW, channels: &phases {IA: phase-a-current, IB: phase-b-current, IC: phase-c-current}}]
                  - {station: East, recorders: [{id: AE, channels: *phases}]}
              - id: electrode
                kind: dc-electrode
                sections: [{lengthKm: 80}]
                terminals:
                  - station: West
                    recorders: [{id: N, channels: {UN: neutral-voltage}}, {id: P, channels: {UP: pulse-voltage}}]
                  - {station: Earth, boundary: {earthOhm: 0.3}}
              - id: one-recorder
                kind: dc-electrode
                sections: [{lengthKm: 60}]
                terminals:
                  - {station: Earth}
                  - {station: East, recorders: [{id: NP, channels: {UN: neutral-voltage, UP: pulse-voltage}}]}
            """;

    @TempDir
    private Path folder;

    private Path grid;
    private Path out;

    @BeforeEach
    void writeGrid() throws IOException {
        grid = Files.writeString(folder.resolve("grid.yaml"), GRID);
        out = folder.resolve("out");
    }

    @ParameterizedTest
    @CsvSource({
        "--line bare --type pole-to-pole, 42, wave-timing, 0.1",
        "--line bare --incident flashover --varied --seed 3 --snr-db 50, 99, wave-timing, 0.2",
        "--line miswired --type negative-to-ground, 42, wave-timing, 0.1",
        "--line couplers, 170, wave-timing, 0.3",
        "--line ac, 61, wave-timing, 0.2",
        "--line ac --type B-C --angle 40, 150, wave-timing, 0.2",
        "--line ac --type abc --varied, 33, wave-timing, 0.2",
        "--line electrode --varied, 57, electrode-pulse, 0.05",
        "--line one-recorder --rate 500000, 17, electrode-pulse, 0.05",
    })
    void locateReadsBackTheDistance(String options, double km, String method, double toleranceKm) {
        FaultEvent event = roundTrip(options + " --km " + km, method);

        assertThat(event.location()).as(event.candidates().get(0).reason()).isNotNull();
        assertThat(event.location().distanceKm()).isCloseTo(km, within(toleranceKm));
        // Simulated files are stamped in UTC, which contradicts the miswired line's timeZone.
        String[] codes =
                options.contains("miswired") ? new String[] {"SIMULATED", "TIME_ZONE"} : new String[] {"SIMULATED"};
        assertThat(event.warnings()).map(Warning::code).containsOnly(codes);
    }

    @ParameterizedTest
    @CsvSource({
        "--line bare --in-service --line-seed 2 --seed 1",
        "'--line bare --effects terrain,Arc --voltage-percent 70'",
        "--line bare --operation earth-return --type negative-to-ground",
        "--line monopole",
    })
    void aLineInServiceIsLocatedWithinItsInterval(String options) {
        FaultEvent event = roundTrip(options + " --duration-ms 2 --km 42", "wave-timing");

        assertThat(event.location()).as(event.candidates().get(0).reason()).isNotNull();
        assertThat(42.0).isBetween(event.location().lowKm(), event.location().highKm());
    }

    @Test
    void anElectrodeLineMayBeFaultedOrHealthy() {
        FaultEvent faulted = roundTrip("--line electrode --km 12", "electrode-pulse");
        out = folder.resolve("healthy");
        FaultEvent healthy = roundTrip("--line electrode --incident none", "electrode-pulse");

        assertThat(faulted.candidates().get(0).faultType()).isEqualTo(FaultType.CONDUCTOR_TO_GROUND);
        assertThat(healthy.verdict()).isEqualTo(Verdict.NO_EVENT);
        assertThat(healthy.location()).isNull();
    }

    @Test
    void aWrongClockIsFoundOut() {
        FaultEvent event = roundTrip("--line bare --km 42 --type pole-to-pole --clock-offset-us 40", "wave-timing");

        assertThat(event.warnings()).map(Warning::code).contains(Warning.CLOCK_OFFSET);
    }

    @Test
    void theSeedAloneDecidesTheSamplesAndNoFileIsReplaced() throws IOException {
        String options = "--line electrode --km 5 --duration-ms 1 --time 2026-03-01T12:00:00Z --seed ";
        byte[] first = firstData(simulate(options + 1));
        Outcome again = simulate(options + 2);
        out = folder.resolve("same");
        byte[] same = firstData(simulate(options + 1));
        out = folder.resolve("other");

        assertThat(again.status()).isEqualTo(1);
        assertThat(again.err()).contains("exists already");
        assertThat(same).isEqualTo(first);
        assertThat(firstData(simulate(options + 2))).isNotEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource({
        "--km 5, 1, say which line",
        "--line absent --km 5, 1, has no line 'absent'",
        "--line bare, 2, say where with --km",
        "--line bare --km 131, 2, --km must be from 0 to 130",
        "--line bare --km NaN, 2, --km must be",
        "--line bare --km 5 --ohms -1, 2, --ohms must be",
        "--line bare --km 5 --type ag, 2, use positive-to-ground",
        "--line bare --km 5 --angle 10, 2, is for AC lines",
        "--line bare --km 5 --incident cleared, 2, is for electrode lines",
        "--line bare --km 5 --incident none, 2, --km means nothing",
        "--line bare --incident external --beyond North, 2, West or East",
        "--line bare --km 5 --rate 200, 2, --rate must be",
        "--line bare --km 5 --time noon, 2, --time must be written like",
        "--line bare --km 5 --duration-ms 900, 1, lower --rate or --duration-ms",
        "--line bare --km 5 --in-service --duration-ms 40, 1, is 30000",
        "--line bare --km 5 --effects rain, 2, use terrain",
        "--line bare --km 5 --in-service --varied, 2, take the place of --varied",
        "--line bare --km 5 --line-seed 3, 2, --line-seed means nothing",
        "--line bare --km 5 --voltage-percent 0.7, 2, must be from 10 to 100",
        "--line ac --km 5 --in-service, 2, use --varied",
        "--line monopole --km 5 --operation earth-return, 2, is for a dc-bipole",
        "--line monopole --km 5 --type pole-to-pole, 2, use conductor-to-ground",
        "--line electrode --km 5 --clock-offset-us 3, 1, no recorder at its second terminal",
    })
    void explainsWhatIsWrongAndWritesNothing(String options, int status, String words) {
        Outcome outcome = simulate(options);

        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.err()).contains(words).doesNotContain("Exception");
        assertThat(out).doesNotExist();
    }

    private FaultEvent roundTrip(String options, String method) {
        Outcome simulated = simulate(options);
        assertThat(simulated.status()).as(simulated.err()).isZero();
        Outcome located = Outcome.ofBewley("locate", "--grid", grid, "--json", "--method", method, out);
        assertThat(located.status()).as(located.err()).isZero();
        assertThat(located.out()).hasLineCount(1);
        return Json.read(located.out(), FaultEvent.class);
    }

    private Outcome simulate(String options) {
        return Outcome.ofBewley(
                Stream.concat(Stream.of("simulate", "--grid", grid, "--out", out), Stream.of(options.split(" ")))
                        .toArray());
    }

    private static byte[] firstData(Outcome outcome) throws IOException {
        return Files.readAllBytes(
                Path.of(outcome.out().lines().findFirst().orElseThrow().replaceFirst("cfg$", "dat")));
    }
}
