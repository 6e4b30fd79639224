package org.bewley.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.bewley.cli.Outcome;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.Analog;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridToolsTest {
    private static final Path ALDER = Shared.root().resolve("examples/records/overhead/alder-ab.cfg");
    private static final Path BIRCH = ALDER.resolveSibling("birch-ab.cfg");
    private static final double FAULT_KM = 58.343;

    @TempDir
    Path folder;

    @Test
    void twoRecordsAndALengthGiveADistanceFromTheFirstOnesStation() {
        Path grid = folder.resolve("grid.yaml");
        assertThat(Outcome.ofBewley("grid", "init", "--length-km", 130, "-o", grid, BIRCH, ALDER)
                        .status())
                .isZero();

        assertThat(distanceKm("--grid", grid, ALDER, BIRCH)).isCloseTo(130 - FAULT_KM, within(0.5));
        assertThat(Outcome.ofBewley("grid", "init", "-o", grid, ALDER).err()).contains("exists and was left");
    }

    @Test
    void soDoTwoTablesByTheirNamesOrByOptions() throws IOException {
        List<Object> options = new ArrayList<>(List.of("--grid", folder.resolve("grid.yaml")));
        for (Path record : List.of(ALDER, BIRCH)) {
            Waveforms read = RecordFinder.find(List.of(record)).get(0).open().read(Hints.NONE);
            String name = read.origin().station() + ".csv";
            Files.writeString(folder.resolve(name), table(read));
            options.addAll(List.of(
                    "--start",
                    name + "=" + read.clock().start(),
                    "--rate",
                    name + "=" + read.stretches().get(0).rateHz()));
        }
        options.add(folder);
        List<Object> init = new ArrayList<>(List.of("grid", "init", "--length-km", 130, "-o"));
        init.addAll(options.subList(1, options.size()));
        assertThat(Outcome.ofBewley(init.toArray()).status()).isZero();
        assertThat(distanceKm(options.toArray())).isCloseTo(FAULT_KM, within(0.5));

        options.addAll(List.of("--recorder", "alder.*=Birch", "--recorder", "Alder"));
        assertThat(distanceKm(options.toArray())).isCloseTo(130 - FAULT_KM, within(0.5));

        Outcome misspelt = Outcome.ofBewley("inspect", "--rate", "Adler.csv=1MHz", folder);
        assertThat(misspelt.status()).isEqualTo(2);
        assertThat(misspelt.err()).contains("Adler.csv, which is none of the records");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UdL1 (kV),UdL2 (kV),IdL1 (A),Temp | 500,-500,900,21 | dc-bipole    | IdL1 positive-current, UdL1 positive-voltage, UdL2 negative-voltage
            "a: 1 (kV)",no (kV),c (kV)        | -320,320,319    | dc-bipole    | a: 1 negative-voltage, no positive-voltage
            正极电压 (kV),负极电流 (A)         | 800,-3000       | dc-bipole    | 正极电压 positive-voltage, 负极电流 negative-current
            Va (kV),Vb (kV),Vc (kV),IL2 (A)   | 90,-20,-70,4    | ac           | IL2 phase-b-current, Va phase-a-voltage, Vb phase-b-voltage, Vc phase-c-voltage
            母线_Ua (V),2-Ub (V),HV VT (V)     | 90,-20,-70      | ac           | 2-Ub phase-b-voltage, HV VT phase-c-voltage, 母线_Ua phase-a-voltage
            IA (counts),IB (counts),IC (counts) | 3,-4,1        | ac           | IA surge, IB surge, IC surge
            Pulse (V),Neutral (kV)            | 0,1             | dc-electrode | Neutral neutral-voltage, Pulse pulse-voltage
            CH1 (counts),CH2 (counts)         | 3,-4            | dc-bipole    | CH1 surge, CH2 surge
            """)
    void guessesRolesFromUnitsNamesAndLevels(String names, String levels, String kind, String roles)
            throws IOException {
        Path record = Files.writeString(
                folder.resolve("r.csv"),
                "t (us)," + names + "\n0," + levels + "\n1," + levels + "\n2," + levels + "\n");

        Line line = GridFile.read(Files.writeString(
                        folder.resolve("g.yaml"),
                        Outcome.ofBewley("grid", "init", "--length", 80, record).out()))
                .lines()
                .get(0);

        assertThat(line.kind().key()).isEqualTo(kind);
        assertThat(line.terminal(End.FIRST).recorders().get(0).channels().entrySet().stream()
                        .map(channel ->
                                channel.getKey() + " " + channel.getValue().key())
                        .collect(Collectors.joining(", ")))
                .isEqualTo(roles);
    }

    @Test
    void checkNamesTheBlankOfADraftAndThenWhatEachMethodLacks() throws IOException {
        String draft = Outcome.ofBewley("grid", "init", ALDER).out();
        Path grid = Files.writeString(folder.resolve("grid.yaml"), draft);
        Outcome blank = Outcome.ofBewley("grid", "check", grid);
        assertThat(blank.status()).isOne();
        assertThat(blank.err()).contains("line 8", "lengthKm");

        Files.writeString(grid, draft.replace("lengthKm:", "lengthKm: 130"));
        Outcome checked = Outcome.ofBewley("grid", "check", grid);
        assertThat(checked.status()).isZero();
        assertThat(checked.out())
                .contains("130.000 km from Alder (1 recorder) to Remote (no recorders)")
                .containsPattern("wave-timing +can run")
                .containsPattern("morphology +cannot run: .*Remote");
    }

    @Test
    void initRefusesTheRecordsOfSeveralLines() {
        assertThat(Outcome.ofBewley("grid", "init", Shared.root().resolve("examples/records"))
                        .err())
                .contains("Name the records of one line");
    }

    private static double distanceKm(Object... arguments) {
        List<Object> command = new ArrayList<>(List.of("locate", "--json", "--method", "wave-timing"));
        command.addAll(List.of(arguments));
        Outcome outcome = Outcome.ofBewley(command.toArray());
        assertThat(outcome.out()).as(outcome.err()).hasLineCount(1);
        return Json.mapper().readTree(outcome.out()).at("/location/distanceKm").asDouble();
    }

    private static String table(Waveforms record) {
        StringBuilder text = new StringBuilder();
        record.analog()
                .forEach(channel -> text.append(
                        channel.spec().name() + " [" + channel.spec().unit() + "];"));
        for (int i = 0; i < record.sampleCount(); i++) {
            text.append('\n');
            for (Analog channel : record.analog()) {
                text.append((float) (channel.stored()[i] * channel.spec().scale()))
                        .append(';');
            }
        }
        return text.toString();
    }
}
