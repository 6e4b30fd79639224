package org.bewley.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bewley.fusion.Samples.freshTime;
import static org.bewley.fusion.Samples.record;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bewley.backbone.Lock;
import org.bewley.backbone.retention.Retention;
import org.bewley.ingestion.IngestionService;
import org.bewley.locator.LocatorService;
import org.bewley.model.wire.Topics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** One pass over an archive that has a row for each rule, in {@code archive.sql}, and over an event that the fleet located. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RetentionTest {
    private static final Instant OLD_TIME = freshTime();
    private static final MeterRegistry METERS = new SimpleMeterRegistry();

    @TempDir
    static Path folder;

    private static Fleet fleet;
    private static String oldEvent;

    @BeforeAll
    static void sweep() throws IOException {
        fleet = new Fleet(Samples.writeGrid(folder), Duration.ofMinutes(5), new Probe("probe"));
        ConfigurableApplicationContext others = fleet.start(LocatorService.class, FusionService.class);
        ConfigurableApplicationContext ingestion = fleet.start(IngestionService.class);
        fleet.publish(new byte[] {1, 2, 3});
        oldEvent = located(OLD_TIME);
        located(freshTime());
        Fleet.until(() -> fleet.committed("bewley.ingestion") == 5);
        ingestion.close();
        fleet.jdbc
                .sql(new ClassPathResource("archive.sql", RetentionTest.class)
                        .getContentAsString(StandardCharsets.UTF_8))
                .update();

        Map<String, String> ages = new HashMap<>(Map.of("bewley.retention.disturbance", "2y"));
        List.of("no-event", "undetermined", "rejected-records", "stale-analyses", "deliveries", "strokes", "audit")
                .forEach(kind -> ages.put("bewley.retention." + kind, "30"));
        Metrics.addRegistry(METERS);
        others.getBean(TransactionTemplate.class).executeWithoutResult(transaction -> {
            Lock.LINE.take(others.getBean(JdbcClient.class), List.of("busy"));
            fleet.start(ages, IngestionService.class);
            // The last kind of a pass.
            Fleet.until(() -> removed("removed-ids") > 0);
        });
    }

    @AfterAll
    static void stop() {
        Metrics.removeRegistry(METERS);
        fleet.close();
    }

    @Test
    void removesOldEventsWithAllThatIsTheirs() {
        List<String> gone = List.of(
                "noise", "old-surge", "unplaced", "dated-ahead", "merged-into-noise", "shares-1", "shares-2", oldEvent);

        assertThat(ids("id from backbone.removed")).containsAll(gone);
        for (String column : List.of(
                "id from fusion.event",
                "id from ingestion.event",
                "id from ingestion.line_event",
                "event_id from ingestion.record",
                "event_id from fusion.revision",
                "event_id from fusion.analysis",
                "event_id from fusion.candidate",
                "event_id from gateway.acknowledgement",
                "event_id from notifier.delivery")) {
            assertThat(ids(column)).as(column).isNotEmpty().doesNotContainAnyElementsOf(gone);
        }
        assertThat(removed("events")).isEqualTo(gone.size());
        assertThat(removed("records")).isEqualTo(7);
    }

    @Test
    void keepsFaultsFindingsAndAllThatTheyNeed() {
        List<String> kept = ids("id from given where kept");

        assertThat(kept).hasSize(20);
        assertThat(ids("id from fusion.event")).containsAll(kept);
        assertThat(ids("event_id from ingestion.record"))
                .containsAll(ids("id from given where kept and merged_into is null"));
    }

    @Test
    void removesOtherOldRowsButThoseOfKeptEvents() {
        assertThat(ids("reason from ingestion.record where status <> 'ACCEPTED'"))
                .containsExactly("recent");
        assertThat(ids("method from fusion.candidate where method <> 'probe'"))
                .containsExactlyInAnyOrder("present", "recent");
        assertThat(ids("generation from fusion.analysis where event_id = 'fault'"))
                .containsExactlyInAnyOrder("1", "3");
        assertThat(ids("id from notifier.delivery")).containsExactlyInAnyOrder("last", "pending", "elsewhere");
        assertThat(ids("latitude from gateway.stroke")).containsExactlyInAnyOrder("1", "2");
        assertThat(removed("strokes")).isEqualTo(4500);
        assertThat(ids("actor from gateway.audit")).containsExactly("recent");
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void messagesThatComeAgainBringNothingBackButARecordMayBeSentAnew() {
        String ingested = "backbone.checkpoint where consumer_group like '%ingestion' and next_offset = 5";
        Fleet.until(() -> fleet.count(ingested) == 1);
        // As after a restore, which has ingestion read the topic from its start.
        fleet.jdbc
                .sql("update backbone.checkpoint set next_offset = 0 where consumer_group like '%ingestion'")
                .update();
        Fleet.until(() -> fleet.count(ingested) == 1);
        fleet.read(Topics.GROUPED).forEach(message -> fleet.send(Topics.GROUPED, message.value()));
        int sent = fleet.read(Topics.GROUPED).size();
        Fleet.until(() -> fleet.committed("bewley.fusion.grouped") >= sent);

        assertThat(fleet.count("ingestion.record where event_id = ? or length(original) = 3", oldEvent))
                .isZero();
        assertThat(fleet.count("fusion.analysis where event_id = ?", oldEvent)).isZero();

        assertThat(located(OLD_TIME)).isEqualTo(oldEvent);
    }

    @ParameterizedTest
    @CsvSource({"line-fault, 1y, never removed", "no-event, 0, from one day", "strokes, 900y, to 100 years"})
    void refusesASettingThatWouldMislead(String kind, String age, String why) {
        assertThatThrownBy(() -> fleet.launch(Map.of("bewley.retention." + kind, age), Retention.class))
                .rootCause()
                .hasMessageContaining(why);
    }

    private static String located(Instant time) {
        fleet.publish(record("ALDER", time));
        fleet.publish(record("BIRCH", time));
        return fleet.awaitFinal(time, 2).id();
    }

    private static double removed(String kind) {
        return METERS.counter("bewley.retention.removed", "kind", kind).count();
    }

    private static List<String> ids(String column) {
        return fleet.jdbc
                .sql("select " + column)
                .query((row, n) -> String.valueOf(row.getString(1)))
                .list();
    }
}
