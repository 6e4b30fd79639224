package org.bewley.notifier;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import org.bewley.backbone.Outage;
import org.bewley.backbone.PeriodicTask;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends one destination's messages, one at a time. Each sender has a thread, so a slow receiver delays no other. */
final class Sender {
    private static final Logger LOG = LoggerFactory.getLogger(Sender.class);

    /** A receiver that is back hears of a fault within this time. */
    private static final Duration LONGEST_BACK_OFF = Duration.ofMinutes(1);

    /** How late a retry may start. A new message wakes the sender at once. */
    private static final Duration INTERVAL = Duration.ofSeconds(1);

    private final Destination destination;
    private final Deliveries deliveries;
    private final PeriodicTask task;
    private final Timer delivered;
    private final Counter failures;
    private volatile Deliveries.@Nullable Claim sending;

    /** Kept until it is stored, so that an outage of the database does not have the message sent again. */
    private Channel.@Nullable Outcome outcome;

    Sender(Destination destination, Deliveries deliveries, MeterRegistry meters) {
        this.destination = destination;
        this.deliveries = deliveries;
        this.task = new PeriodicTask("notify-" + destination.name(), INTERVAL, this::sendNext);
        this.delivered = meters.timer("bewley.notifications.delivered", "destination", destination.name());
        this.failures = meters.counter("bewley.notifications.failures", "destination", destination.name());
    }

    Destination destination() {
        return destination;
    }

    PeriodicTask task() {
        return task;
    }

    /** Keeps other replicas from the message that is on its way. */
    void renewClaim() {
        Deliveries.Claim claim = sending;
        if (claim != null) {
            deliveries.renew(claim);
        }
    }

    /** Doubles from one second. */
    static Duration backOff(int attempt) {
        return Duration.ofSeconds((long) Math.min(Math.pow(2, attempt - 1), (double) LONGEST_BACK_OFF.toSeconds()));
    }

    private void sendNext() {
        if (sending == null) {
            sending = deliveries.claim(destination.name()).orElse(null);
        }
        Deliveries.Claim claim = sending;
        if (claim != null) {
            if (outcome == null) {
                outcome = attempt(claim);
            }
            store(claim, outcome);
            outcome = null;
            sending = null;
            task.wake();
        }
    }

    private Channel.Outcome attempt(Deliveries.Claim claim) {
        try {
            return destination.channel().send(claim.id(), claim.notice());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Channel.Failed("the notifier stopped");
        } catch (RuntimeException e) {
            // Its message may quote a secret.
            return new Channel.Failed("sending failed with " + e.getClass().getName() + "; check the settings");
        }
    }

    private void store(Deliveries.Claim claim, Channel.Outcome result) {
        if (result instanceof Channel.Failed failed) {
            if (!failed.pause().isZero()) {
                deliveries.pause(destination.name(), failed.pause());
            }
            retry(claim, failed.reason());
        } else if (result instanceof Channel.Gone gone) {
            deliveries.stop(destination.name());
            retry(claim, gone.reason());
        } else {
            delivered.record(deliveries.delivered(claim));
            LOG.atInfo()
                    .addKeyValue("eventId", claim.notice().event().id())
                    .log("Told {}: {}", destination.name(), Wording.summary(claim.notice()));
        }
    }

    private void retry(Deliveries.Claim claim, String reason) {
        String storable = Outage.storable(reason);
        deliveries.retry(claim, storable, backOff(claim.attempt()));
        failures.increment();
        LOG.atWarn()
                .addKeyValue("eventId", claim.notice().event().id())
                .log("Attempt {} to tell {} failed: {}", claim.attempt(), destination.name(), storable);
    }
}
