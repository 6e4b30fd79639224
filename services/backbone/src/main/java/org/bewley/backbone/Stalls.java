package org.bewley.backbone;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The consumers and outboxes of this process that have stopped making progress, for health, the log and alerts. */
public final class Stalls implements MeterBinder {
    private static final Logger LOG = LoggerFactory.getLogger(Stalls.class);

    private final Subscriptions subscriptions;
    private final List<Outbox> outboxes;
    private final Duration timeout;
    private volatile List<String> current = List.of();

    Stalls(Subscriptions subscriptions, List<Outbox> outboxes, Duration timeout) {
        this.subscriptions = subscriptions;
        this.outboxes = outboxes;
        this.timeout = timeout;
    }

    /** One sentence for each; empty if all is well. */
    public List<String> current() {
        return current;
    }

    /** Logs each stall when it begins and when it ends. */
    void update() {
        List<String> before = current;
        List<String> now = Stream.concat(
                        subscriptions.stalls(timeout),
                        outboxes.stream().flatMap(outbox -> outbox.stall(timeout).stream()))
                .toList();
        now.stream().filter(stall -> !before.contains(stall)).forEach(stall -> LOG.error("Stalled: {}", stall));
        before.stream().filter(stall -> !now.contains(stall)).forEach(stall -> LOG.warn("No longer so: {}", stall));
        current = now;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        Gauge.builder("bewley.stalls", () -> current.size()).register(registry);
    }
}
