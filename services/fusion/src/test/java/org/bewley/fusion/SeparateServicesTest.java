package org.bewley.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.fusion.Samples.freshTime;
import static org.bewley.fusion.Samples.record;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import javax.sql.DataSource;
import org.bewley.backbone.Grids;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.ingestion.IngestionService;
import org.bewley.locator.LocatorService;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Line;
import org.bewley.model.wire.Json;
import org.bewley.testing.TestServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.ConfigurableApplicationContext;

/** Services that start alone, late or again. */
class SeparateServicesTest {
    @TempDir
    Path folder;

    @Test
    void withNoLocatorAnEventTimesOutAndALateAnswerRevisesIt() throws IOException {
        try (Fleet fleet = new Fleet(Samples.writeGrid(folder), Duration.ofSeconds(1), new Probe("late"))) {
            Instant time = freshTime();
            fleet.start(IngestionService.class);
            fleet.start(FusionService.class);
            fleet.publish(record("ALDER", time));

            FaultEvent timedOut = fleet.awaitFinal(time, 1);
            assertThat(timedOut.location()).isNull();
            assertThat(timedOut.candidates()).map(Candidate::status).containsExactly(Candidate.Status.TIMED_OUT);

            assertThat(fleet.start(LocatorService.class).getBeanNamesForType(DataSource.class))
                    .isEmpty();

            FaultEvent revised = fleet.awaitEvent(time, event -> event.location() != null);
            assertThat(revised.status()).isEqualTo(FaultEvent.Status.FINAL);
            assertThat(revised.revision()).isEqualTo(timedOut.revision() + 1);
        }
    }

    @Test
    void aServiceThatIsStoppedDuringAnOutageSkipsNothing() throws IOException {
        try (Fleet fleet = new Fleet(Samples.writeGrid(folder), Duration.ofMinutes(10), new Probe("probe"))) {
            Instant time = freshTime();
            ConfigurableApplicationContext first = fleet.start(IngestionService.class);
            Fleet.without(TestServers.shared().postgres(), () -> {
                fleet.publishAndSeeItFail(record("ALDER", time));
                first.close();
            });

            fleet.startAll();

            assertThat(fleet.awaitFinal(time, 1).location()).isNotNull();
        }
    }

    @Test
    void aMethodThatOutlastsThePollIntervalKeepsItsGroupAndCommitsOnlyOnceItHasAnswered() throws Exception {
        Probe training = new Probe("training");
        try (Fleet fleet = new Fleet(Samples.writeGrid(folder), Duration.ofSeconds(5), training)) {
            Instant time = freshTime();
            fleet.start(IngestionService.class, FusionService.class);
            fleet.start(Map.of("spring.kafka.consumer.properties.max.poll.interval.ms", "3000"), LocatorService.class);
            training.hang();
            try {
                fleet.publish(record("ALDER", time));

                assertThat(fleet.awaitFinal(time, 1).location()).isNull();
                Fleet.until(() -> fleet.members("bewley.locator.training") == 1);
                assertThat(fleet.committed("bewley.locator.training")).isZero();
            } finally {
                training.resume();
            }

            fleet.awaitEvent(time, event -> event.location() != null);
            Fleet.until(() -> fleet.committed("bewley.locator.training") == 1);
        }
    }

    @Test
    void offsetsAreCommittedInALullAndAtAStop() throws IOException {
        try (Fleet fleet = new Fleet(Samples.writeGrid(folder), Duration.ofMinutes(10), new Probe("probe"))) {
            ConfigurableApplicationContext ingestion = fleet.start(IngestionService.class);

            fleet.publish(record("ALDER", freshTime()));
            Fleet.until(() -> fleet.committed("bewley.ingestion") == 1);
            fleet.publish(record("ALDER", freshTime()));
            Fleet.until(() -> fleet.count("ingestion.record") == 2);
            ingestion.close();

            assertThat(fleet.committed("bewley.ingestion")).isEqualTo(2);
        }
    }

    @Test
    void aNewGridAdmitsARejectedRecordAndEachGenerationKeepsItsLine() throws IOException {
        try (Fleet fleet = new Fleet(Samples.writeGrid(folder), Duration.ofMinutes(10), new Probe("probe"))) {
            Instant time = freshTime();
            ConfigurableApplicationContext first = fleet.startAll();
            fleet.publish(record("NEWCOMER", time));
            fleet.publish(record("ALDER", time));
            FaultEvent before = fleet.awaitFinal(time, 1);
            first.close();
            Grids grids = fleet.startAll().getBean(Grids.class);
            assertThat(grids.current().orElseThrow().number()).isOne();

            grids.offerFile(GridFile.read(Samples.writeGrid(folder, 200, "NEWCOMER")), Map.of());
            fleet.publish(record("NEWCOMER", time));

            FaultEvent after = fleet.awaitFinal(time, 2);
            assertThat(after.id()).isEqualTo(before.id());
            assertThat(before.location().distanceKm()).isEqualTo(13);
            assertThat(after.location().distanceKm()).isEqualTo(40);
            assertThat(fleet.count(
                            "ingestion.record where status = 'ACCEPTED' and reason is null and grid_version = 2"))
                    .isEqualTo(2);
            assertThat(fleet.jdbc
                            .sql(
                                    "select description from fusion.analysis join fusion.line on digest = line_digest order by generation")
                            .query((row, n) ->
                                    Json.read(row.getString(1), Line.class).lengthKm())
                            .list())
                    .containsExactly(130.0, 200.0);
        }
    }
}
