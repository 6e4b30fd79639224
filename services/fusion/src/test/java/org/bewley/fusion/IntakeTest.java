package org.bewley.fusion;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.fusion.Samples.freshTime;
import static org.bewley.fusion.Samples.record;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bewley.backbone.Grids;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.Pieces;
import org.bewley.engine.formats.payload.Pieces.Piece;
import org.bewley.ingestion.IngestionService;
import org.bewley.locator.LocatorService;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.ConfigurableApplicationContext;

/** Tables, pieces and replays, on the real servers. */
class IntakeTest {
    @TempDir
    static Path folder;

    private static Fleet fleet;
    private static ConfigurableApplicationContext ingestion;

    @BeforeAll
    static void start() throws IOException {
        fleet = new Fleet(Samples.writeGrid(folder), Duration.ofMinutes(5), new Probe("probe"));
        fleet.start(LocatorService.class, FusionService.class);
        ingestion = fleet.start(IngestionService.class);
    }

    @AfterAll
    static void stop() {
        fleet.close();
    }

    @Test
    void aTableWaitsWithItsHeadersUntilAGridKnowsItsRecorder() throws IOException {
        Instant time = freshTime();
        fleet.publish(record("ALDER", time));
        fleet.publish(
                table(),
                Map.of("bewley-recorder", "BIRCH-3", "bewley-start", time.toString(), "bewley-rate", "200kHz"));
        fleet.awaitFinal(time, 1);
        Fleet.until(() -> fleet.count("ingestion.record where status = 'UNKNOWN_RECORDER'") == 1);

        ingestion.getBean(Grids.class).offerFile(GridFile.read(Samples.writeGrid(folder, 131, "BIRCH-3")), Map.of());

        assertThat(fleet.awaitFinal(time, 2).records())
                .extracting(record -> record.recorder())
                .containsExactlyInAnyOrder("ALDER", "BIRCH-3");
        assertThat(fleet.count("ingestion.record where status = 'UNKNOWN_RECORDER'"))
                .isZero();
    }

    @Test
    void aNewGridHasOneReplicaReadEachRejectedRecordThatItCouldChange() throws IOException {
        List.of("CEDAR", "STRANGER").forEach(recorder -> fleet.publish(record(recorder, freshTime())));
        for (int i = 0; i < 20; i++) {
            fleet.publish(record("OLD", freshTime()));
        }
        String waiting = "ingestion.record where status = 'UNKNOWN_RECORDER'";
        Fleet.until(() -> fleet.count(waiting + " and grid_basis is not null") == 22);
        // As version 1 stored them.
        fleet.jdbc
                .sql("update ingestion.record set devices = null, grid_basis = null where devices = '{old}'")
                .update();
        MeterRegistry meters = new SimpleMeterRegistry();
        Metrics.addRegistry(meters);
        try (ConfigurableApplicationContext replica = fleet.launch(Map.of(), IngestionService.class)) {
            Grids grids = replica.getBean(Grids.class);
            grids.offerFile(GridFile.read(Samples.writeGrid(folder, 132, "CEDAR")), Map.of());

            int version = grids.current().orElseThrow().number();
            Fleet.until(() -> fleet.count(waiting + " and grid_version < ?", version) == 0);
            assertThat(fleet.count("ingestion.record where recorder = 'CEDAR'")).isOne();
            assertThat(fleet.count(waiting + " and grid_basis is not null")).isEqualTo(21);
            assertThat(meters.counter("bewley.records", "outcome", "rejected").count())
                    .isEqualTo(20);
        } finally {
            Metrics.removeRegistry(meters);
            fleet.jdbc.sql("delete from " + waiting).update();
        }
    }

    @Test
    void aHeaderThatMakesNoSenseRejectsItsRecordByName() {
        fleet.publish(table(), Map.of("bewley-start", "yesterday"));

        Fleet.until(() ->
                fleet.count("ingestion.record where reason like '%start \"yesterday\"%' and original = ?", table())
                        == 1);
    }

    @Test
    void piecesAreJoinedInAnyOrderAndAcrossARestart() {
        Instant time = freshTime();
        byte[] whole = record("ALDER", time, 150_000);
        List<Piece> pieces = Pieces.cut(whole, Map.of(), Pieces.PIECE_BYTES);
        assertThat(pieces).hasSize(3);

        List.of(2, 0, 2)
                .forEach(i -> fleet.publish(pieces.get(i).value(), pieces.get(i).headers()));
        Fleet.until(() -> fleet.count("ingestion.piece") == 2);
        ingestion.close();
        fleet.publish(pieces.get(1).value(), pieces.get(1).headers());
        ingestion = fleet.start(IngestionService.class);

        String id = fleet.awaitFinal(time, 1).records().get(0).id();
        assertThat(fleet.count("ingestion.record where id = ? and original = ?", id, whole))
                .isOne();
        Fleet.until(() -> fleet.count("ingestion.piece") == 0);
    }

    @Test
    void piecesThatAreNotTheRecordAreRejected() {
        for (Piece piece : Pieces.cut(record("ALDER", freshTime()), Map.of(), 10_000)) {
            piece.value()[999]++;
            fleet.publish(piece.value(), piece.headers());
        }

        Fleet.until(() -> fleet.count("ingestion.record where reason like '%do not have the SHA-256%'") == 1);
        assertThat(fleet.count("ingestion.piece")).isZero();
    }

    private static byte[] table() {
        return IntStream.range(0, 1000)
                .mapToObj(i -> (i < 400 ? 160 : 20) + i % 7 / 10.0)
                .map(kv -> kv + ",-" + kv)
                .collect(Collectors.joining("\n", "UP (kV),UN (kV)\n", "\n"))
                .getBytes(UTF_8);
    }
}
