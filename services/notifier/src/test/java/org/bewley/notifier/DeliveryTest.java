package org.bewley.notifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.notifier.Answer.faultAt;
import static org.bewley.notifier.Site.eventually;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.micrometer.core.instrument.Tags;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.backbone.Gauges;
import org.bewley.model.event.Verdict;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.springframework.context.ConfigurableApplicationContext;

class DeliveryTest {
    private static final String DELIVERED = "status = 'DELIVERED'";

    private final Site site = new Site();
    private final Receiver receiver = new Receiver();

    DeliveryTest() throws IOException {}

    @AfterEach
    void stop() {
        receiver.close();
        site.close();
    }

    @Test
    void sendsNoHistoryEvenWhenItIsLocatedAgain() {
        site.start();
        site.revise("old", faultAt(10));
        site.revise("noise", Answer.unplaced(Verdict.NO_EVENT));
        ConfigurableApplicationContext notifier = site.start(receiver.as(0));

        site.revise("old", faultAt(20));
        site.revise("noise", faultAt(30));
        site.awaitDeliveries(1, DELIVERED + " and event_id = 'noise'");
        notifier.close();
        site.revise("long ago", faultAt(40));
        site.jdbc
                .sql("update fusion.revision set stored_at = now() - interval '1 year'")
                .update();
        site.revise("meanwhile", faultAt(50));
        site.start(receiver.as(0));

        site.awaitDeliveries(1, DELIVERED + " and event_id = 'meanwhile'");
        assertThat(receiver.heard()).containsExactly("noise fault.reported", "meanwhile fault.reported");
    }

    @Test
    void retriesThroughARestartInOrderWithoutHoldingUpOtherEventsOrShowingSecrets() {
        receiver.refuses = call -> call.gist().startsWith("a ");
        ConfigurableApplicationContext notifier = site.start(receiver.as(0));
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        ((LoggerContext) LoggerFactory.getILoggerFactory()).getLogger("ROOT").addAppender(log);

        site.revise("a", faultAt(10));
        site.awaitDeliveries(1, "last_error = 'the receiver answered 500'");
        site.revise("a", Answer.unplaced(Verdict.NO_EVENT), "b");
        site.revise("b", faultAt(20));
        site.awaitDeliveries(1, DELIVERED);
        assertThat(gauge(notifier, "notificationsPending")).isEqualTo(2);
        assertThat(gauge(notifier, "notificationsAge")).isPositive();
        notifier.close();
        assertThat(List.copyOf(log.list).toString()).contains("answered 500").doesNotContain("hush", "whsec");
        assertThat(receiver.heard()).doesNotContain("a fault.merged");
        receiver.refuses = call -> false;
        site.start(receiver.as(0));

        site.awaitDeliveries(3, DELIVERED);
        assertThat(receiver.heard()).endsWith("a fault.reported", "a fault.merged");
        assertThat(receiver.calls.stream()
                        .map(call -> call.headers().firstValue("webhook-id"))
                        .distinct())
                .hasSize(3);
        assertThat(site.deliveries("delivery::text", "true").toString()).doesNotContain("hush", "whsec");
    }

    @Test
    void replicasSendEachMessageOnceWhileAnotherReceiverHangs() throws IOException {
        try (Receiver hanging = new Receiver()) {
            hanging.gate = new CountDownLatch(1);
            site.start(hanging.as(0), receiver.as(1), "timeout=1h");
            site.start(hanging.as(0), receiver.as(1), "timeout=1h");

            IntStream.range(0, 20).forEach(n -> site.revise("e" + n, faultAt(10)));

            site.awaitDeliveries(20, DELIVERED + " and destination = 'webhook-1'");
            assertThat(receiver.heard()).hasSize(20).doesNotHaveDuplicates();
            String lease =
                    site.deliveries("next_attempt_at", "claim is not null").get(0);
            eventually(() -> assertThat(
                            site.deliveries("id", "next_attempt_at > '" + lease + "'::timestamptz + interval '1 s'"))
                    .as("claims that were renewed")
                    .isNotEmpty());
            hanging.gate.countDown();
            site.awaitDeliveries(40, DELIVERED);
            assertThat(hanging.heard()).hasSize(20).doesNotHaveDuplicates();
        }
    }

    @Test
    void leavesAReceiverAloneThatIsGoneOrBusyAndGivesUpAtLast() throws IOException {
        try (Receiver busy = new Receiver()) {
            receiver.refuses = busy.refuses = call -> true;
            receiver.refusal = 410;
            busy.refusal = 503;
            busy.headers = Map.of("Retry-After", "3000");
            ConfigurableApplicationContext notifier = site.start(receiver.as(0), busy.as(1));

            site.revise("a", faultAt(10));
            site.awaitDeliveries(2, "last_error is not null");
            site.jdbc
                    .sql("update notifier.delivery set created_at = now() - interval '4 days'")
                    .update();
            site.revise("b", faultAt(20));
            site.awaitDeliveries(2, "status = 'FAILED'");
            site.awaitDeliveries(2, "status = 'PENDING'");
            assertThat(gauge(notifier, "notificationsExpired")).isEqualTo(1);
            assertThat(Stream.of("webhook-0", "webhook-1").map(new Deliveries(site.jdbc)::claim))
                    .allMatch(Optional::isEmpty);
            notifier.close();
            receiver.refuses = call -> false;
            site.start(receiver.as(0), busy.as(1));

            site.awaitDeliveries(1, DELIVERED);
            assertThat(receiver.heard()).containsExactly("a fault.reported", "b fault.reported");
            assertThat(busy.heard()).containsExactly("a fault.reported");
        }
    }

    private static double gauge(ConfigurableApplicationContext notifier, String bean) {
        return notifier.getBean(bean, Gauges.class).values().get().get(Tags.of("destination", "webhook-0"));
    }
}
