package org.bewley.engine.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.cev.EventReportTest;
import org.bewley.engine.formats.grid.FoundTable;
import org.bewley.engine.formats.grid.GridException;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.grid.TowerFileTest;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.lightning.StrokeFile;
import org.bewley.engine.lightning.StrokeMapping;
import org.bewley.model.grid.Grid;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file is read or clearly refused, within a cap on memory and time. {@code -Dfuzz.tries} makes a longer run. */
class ParserFuzzTest {
    private static final int TRIES = Integer.getInteger("fuzz.tries", 100);

    /** All that one reading allocates, garbage included. The files are of some kilobytes. */
    private static final long MOST_BYTES = 256 << 20;

    /** Of the thread's own processor time, which a busy machine does not lengthen. It is there to find a hang. */
    private static final Duration MOST_TIME = Duration.ofSeconds(20);

    private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static final byte[] TOWERS = bytes("""
            name,km,latitude,longitude,elevationM,sagM
            T1,0,46.0,9.0,612,9.5
            T2,0.2,46.0018,9.0,630,9
            T3,K0+400,46°00'13"N,9°00'00"E,655,
            """);

    interface Parser {
        void read(byte[] file) throws IOException;
    }

    /** A sound file, and what reads it. */
    record Sample(String name, byte[] file, Parser parser) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Sample> samples() throws IOException {
        Parser record = ParserFuzzTest::readRecord;
        Parser towers = ParserFuzzTest::readTowers;
        Parser grid = yaml -> readGrid(yaml, TOWERS);
        Parser strokes = text -> StrokeFile.read(new ByteArrayInputStream(text), StrokeMapping.NONE, stroke -> {});
        Fixture byStamps = Fixture.ASCII.with("1\n1000,4", "0\n0,4");
        return List.of(
                new Sample("ASCII cff", Fixture.ASCII.cff("--- file type: DAT ASCII ---"), record),
                new Sample("binary cff", Fixture.BINARY.cff("--- file type: DAT BINARY: 56 ---"), record),
                new Sample(
                        "zipped floats",
                        Fixture.ASCII.binary("FLOAT32", 1, 1, 2, 3, 4).zip(),
                        record),
                new Sample(
                        "two rates",
                        Fixture.ASCII.with("1\n1000,4", "2\n1000,2\n500,4").zip(),
                        record),
                new Sample("time stamps", byStamps.zip(), record),
                new Sample("CEV", bytes(EventReportTest.REPORT), record),
                new Sample(
                        "table",
                        bytes(
                                "# start: 2026-03-01T12:00:00.5Z\n# rate: 500 kHz\nt[ms];U[kV];I[A]\n0;1,5;2\n0,002;2,5;3\n0,004;3;4\n"),
                        record),
                new Sample(
                        "dated table",
                        bytes(
                                "time,U\n2026-03-01 12:00:00.001,1\n2026-03-01 12:00:00.002,2\n2026-03-01 12:00:00.003,3\n"),
                        record),
                new Sample("grid", file("cli/src/test/resources/version-1/grid.yaml"), grid),
                new Sample("tapped grid", file("cli/src/test/resources/version-2/grid.yaml"), grid),
                new Sample("tower table", TOWERS, towers),
                new Sample("KML", bytes(TowerFileTest.KML), towers),
                new Sample("GeoJSON", bytes(TowerFileTest.GEOJSON), towers),
                new Sample("workbook", file("engine/src/test/resources/towers/two-lines.xlsx"), towers),
                new Sample(
                        "found places",
                        bytes("line,time,km,tower\nab,2026-03-01T12:00:00Z,0.3,\nab,2026-03-02 12:00:00,,T2\n"),
                        ParserFuzzTest::readFound),
                new Sample(
                        "UALF",
                        bytes(
                                "0 2026 7 4 18 3 9 123456 46.15 -100.28 -31 1 7 11 25.0 0.4 0.2 1.1 8.0 20.0 5.5 0 1 0 1\n"
                                        .repeat(2)),
                        strokes),
                new Sample(
                        "stroke table",
                        bytes(
                                "time,lat,lon,kA\n2026-07-04T18:03:09.000123456Z,46.15,-100.28,-31\n1783188189.5,46,9,12\n"),
                        strokes));
    }

    @ParameterizedTest
    @MethodSource("samples")
    @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aDamagedFileIsReadOrClearlyRefused(Sample sample) throws IOException {
        sample.parser().read(sample.file());
        for (int seed = 0; seed < TRIES; seed++) {
            try {
                check(sample, damaged(sample, seed));
            } catch (RuntimeException | Error e) {
                throw new AssertionError(sample + " with seed " + seed, e);
            }
        }
    }

    static void check(Sample sample, byte[] file) throws IOException {
        long bytesBefore = THREAD.getCurrentThreadAllocatedBytes();
        long nanosBefore = THREAD.getCurrentThreadCpuTime();
        try {
            sample.parser().read(file);
        } catch (RefusedException | GridException refusal) {
            assertThat(refusal.getMessage())
                    .isNotBlank()
                    .doesNotContain("\0", "Exception", "java.", "For input string");
            assertThat(refusal.getMessage().lines()).allMatch(line -> line.length() < 2000, "short enough to read");
        }
        assertThat(THREAD.getCurrentThreadAllocatedBytes() - bytesBefore).isLessThan(MOST_BYTES);
        assertThat(Duration.ofNanos(THREAD.getCurrentThreadCpuTime() - nanosBefore))
                .isLessThan(MOST_TIME);
    }

    /** A zip's checksums would stop most damage before it reached a parser, so mostly one of its files is damaged. */
    static byte[] damaged(Sample sample, int seed) throws IOException {
        Damage damage = new Damage(new Random(new SplittableRandom(seed).nextLong()));
        Map<String, byte[]> entries = new TreeMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(sample.file()))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), zip.readAllBytes());
            }
        }
        if (entries.isEmpty() || seed % 4 == 0) {
            return damage.to(sample.file());
        }
        entries.compute(damage.any(List.copyOf(entries.keySet())), (name, content) -> damage.to(content));
        return Payloads.zip(entries);
    }

    private static void readRecord(byte[] payload) {
        assertThat(Payloads.id(payload)).isNotEmpty();
        RecordData record = Payloads.open(payload);
        Waveforms waves = record.read(Hints.NONE);
        record.isWhole(Hints.NONE);
        assertThat(record.origin(Hints.NONE) + "" + record.channelNames(Hints.NONE))
                .doesNotContain("\0");
        assertThat(waves.analog()).allMatch(channel -> channel.stored().length == waves.sampleCount());
    }

    private static Grid readTowers(byte[] table) {
        return readGrid(
                bytes(
                        "lines: [{id: ab, kind: ac, towers: t, sections: [{lengthKm: 0.4}], terminals: [{station: A}, {station: B}]}]"),
                table);
    }

    /** A grid that is accepted must also come back whole from the database and from a message. */
    private static Grid readGrid(byte[] yaml, byte[] towers) {
        Grid grid = GridFile.parse("grid.yaml", yaml, name -> towers);
        String json = Json.write(grid);
        assertThat(json.replace("\\\\", "")).doesNotContain("\\u0000");
        assertThat(Json.read(json.getBytes(UTF_8), Grid.class)).isEqualTo(grid);
        assertThat(Cbor.read(Cbor.write(grid), Grid.class)).isEqualTo(grid);
        return grid;
    }

    private static void readFound(byte[] table) throws IOException {
        Path file = Files.write(Files.createTempFile("found", ".csv"), table);
        try {
            FoundTable.read(file, readTowers(TOWERS));
        } finally {
            Files.delete(file);
        }
    }

    private static byte[] file(String path) throws IOException {
        return Files.readAllBytes(Shared.root().resolve(path));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
