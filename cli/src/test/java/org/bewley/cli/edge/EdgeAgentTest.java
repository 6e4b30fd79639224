package org.bewley.cli.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bewley.cli.report.Refusal;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.payload.Payloads;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The collector, the spool and the sender together, on a clock that the test moves. */
class EdgeAgentTest {
    private static final Path EXAMPLES = Shared.root().resolve("examples/records/overhead");

    @TempDir
    Path drop;

    @TempDir
    Path state;

    private final List<String> arrived = new ArrayList<>();
    private final List<String> log = new ArrayList<>();
    private Duration now = Duration.ZERO;
    private boolean down;
    private String refused = "";
    private String failing = "";
    private Spool spool;
    private RecordCollector collector;
    private SpoolSender sender;

    @BeforeEach
    void start() throws IOException {
        spool = new Spool(state);
        var waits = new RecordCollector.Waits(Duration.ofSeconds(2), Duration.ofSeconds(300));
        collector = new RecordCollector(new DropFolder(drop), spool, source -> Hints.NONE, waits, log::add);
        sender = new SpoolSender(spool, () -> this::receive, line -> {}, log::add);
    }

    @AfterEach
    void stop() throws IOException {
        spool.close();
    }

    @Test
    void waitsUntilBothHalvesAreComplete() throws Exception {
        byte[] dat = example("alder-ab.dat");
        write("r.CFG", example("alder-ab.cfg"));
        pass(60);
        write("r.dat", Arrays.copyOf(dat, dat.length / 2));
        pass(200);
        assertThat(arrived).isEmpty();

        Files.write(
                drop.resolve("r.dat"), Arrays.copyOfRange(dat, dat.length / 2, dat.length), StandardOpenOption.APPEND);
        pass(2);
        assertThat(arrived).as("before it has settled").isEmpty();
        pass(1);
        assertThat(arrived).containsExactly(id("alder-ab"));
    }

    @Test
    void sendsWhatStaysShortOrUnreadableAndTellsOfALoneHalf() throws Exception {
        write("short.cfg", example("alder-ab.cfg"));
        write("short.dat", Arrays.copyOf(example("alder-ab.dat"), 1600));
        write("odd.csv", new byte[] {'?'});
        write("lone.cfg", example("birch-ab.cfg"));
        pass(1000);
        assertThat(arrived).hasSize(2);
        assertThat(log).singleElement().asString().contains("lone.cfg lacks its data file");

        write("lone.dat", example("birch-ab.dat"));
        pass(3);
        assertThat(arrived).contains(id("birch-ab"));
    }

    @Test
    void losesNothingWhenTheRecorderOverwritesItsFilesDuringAnOutageAndARestart() throws Exception {
        down = true;
        drop("alder-ab", "r");
        pass(10);
        write("r.cfg", example("birch-ab.cfg"));
        pass(60);
        write("r.dat", example("birch-ab.dat"));
        pass(3600);
        assertThat(log).singleElement().asString().contains("Records are kept");
        stop();
        start();

        down = false;
        pass(10);
        assertThat(arrived).containsExactlyInAnyOrder(id("alder-ab"), id("birch-ab"));
        assertThat(spool.waiting()).isEmpty();
    }

    @Test
    void sendsOnlyWhatIsNewAfterARestartAndLeavesTheFolderAlone() throws Exception {
        drop("alder-ab", "a");
        pass(5);
        stop();
        drop("birch-ab", "2026/b");
        start();
        pass(5);

        assertThat(arrived).containsExactly(id("alder-ab"), id("birch-ab"));
        try (Stream<Path> files = Files.walk(drop)) {
            assertThat(files.filter(Files::isRegularFile)).hasSize(4);
        }
    }

    @Test
    void aRecordThatIsRefusedOrFailsIsKeptAndBlocksNoOther() throws Exception {
        refused = "b.cfg";
        failing = "c.cfg";
        drop("alder-ab", "a");
        drop("birch-ab", "b");
        drop("birch-ab", "c");
        pass(10);
        assertThat(arrived).containsExactly(id("alder-ab"));

        refused = "";
        failing = "";
        pass(1000);
        assertThat(arrived).hasSize(3);
    }

    @Test
    void aRecordThatIsRefusedAgainAndAgainWaitsForARestart() throws Exception {
        refused = "a.cfg";
        drop("alder-ab", "a");
        for (int hour = 0; hour < 100; hour++) {
            now = now.plusHours(1);
            pass(3);
        }
        assertThat(log).hasSize(4).last().asString().contains("only when bewley watch is restarted");

        refused = "";
        stop();
        start();
        pass(1);
        assertThat(arrived).containsExactly(id("alder-ab"));
    }

    @Test
    void outlastsAFolderThatIsUnmounted() throws Exception {
        Files.delete(drop);
        pass(10);
        assertThat(log).singleElement().asString().contains("check that it is mounted");

        drop("alder-ab", "a");
        pass(3);
        assertThat(arrived).hasSize(1);
    }

    @Test
    void twoAgentsCannotShareAState() {
        assertThatThrownBy(() -> new Spool(state)).hasMessageContaining("in use by another bewley watch");
    }

    private String receive(String fileName, byte[] payload, Hints hints) throws IOException {
        if (down || fileName.equals(failing)) {
            throw new IOException("no answer");
        }
        if (fileName.equals(refused)) {
            throw new Refusal("too large");
        }
        arrived.add(Payloads.id(payload));
        return "";
    }

    private void pass(int seconds) throws InterruptedException {
        for (int i = 0; i < seconds; i++) {
            now = now.plusSeconds(1);
            collector.collect(now);
            sender.sendOne(now);
        }
    }

    private void drop(String record, String name) throws IOException {
        write(name + ".cfg", example(record + ".cfg"));
        write(name + ".dat", example(record + ".dat"));
    }

    private void write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(drop.resolve(name).getParent());
        Files.setLastModifiedTime(Files.write(drop.resolve(name), bytes), FileTime.fromMillis(now.toMillis()));
    }

    private static String id(String record) throws IOException {
        return Payloads.id(Payloads.zip(Map.of("r.cfg", example(record + ".cfg"), "r.dat", example(record + ".dat"))));
    }

    private static byte[] example(String name) throws IOException {
        return Files.readAllBytes(EXAMPLES.resolve(name));
    }
}
