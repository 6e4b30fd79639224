package org.bewley.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.bewley.backbone.Outbox;
import org.bewley.model.event.EventLink;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

class EventStoreTest {
    @Test
    void keepsTheLatestRevisionsTapAndCauseWhereListsFindThem(@TempDir Path folder) throws IOException {
        try (Fleet fleet = new Fleet(Samples.writeGrid(folder), Duration.ofMinutes(5), new Probe("probe"))) {
            ApplicationContext fusion = fleet.start(FusionService.class);
            Location onTap = new Location("Alder", 5, 4, 6, "Mill", 1, "overhead", null, null, List.of(), "mill");

            append(fusion, 1, Verdict.LINE_FAULT, onTap, null);
            assertThat(fleet.count("fusion.event where tap = 'mill' and caused_by is null"))
                    .isOne();

            append(fusion, 2, Verdict.EXTERNAL_FAULT, null, new EventLink("b", "cd"));
            assertThat(fleet.count("fusion.event where tap is null and caused_by = 'b'"))
                    .isOne();
        }
    }

    private static void append(
            ApplicationContext fusion, int revision, Verdict verdict, Location place, EventLink cause) {
        FaultEvent event = new FaultEvent(
                1,
                "a",
                revision,
                FaultEvent.Status.FINAL,
                "ab",
                Instant.EPOCH,
                verdict,
                null,
                null,
                null,
                place,
                List.of(),
                List.of(),
                List.of(),
                null,
                cause);
        EventState state = new EventState(null, 1, null, null, false, false, Map.of());
        EventStore store = new EventStore(fusion.getBean(JdbcClient.class), fusion.getBean(Outbox.class));
        fusion.getBean(TransactionTemplate.class)
                .executeWithoutResult(transaction -> store.append(List.of(new EventStore.NewRevision(event, state))));
    }
}
