package org.bewley.notifier;

import io.micrometer.core.instrument.Metrics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.bewley.backbone.Grids;
import org.bewley.backbone.PeriodicTask;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;

/** Turns new revisions into stored messages, and runs the senders. Without a destination it has no thread. */
final class Dispatcher implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    /** How late a revision may be noticed. */
    static final Duration INTERVAL = Duration.ofMillis(200);

    /** Several renewals fit in a lease, so one late renewal does not lose it. */
    private static final Duration UPKEEP_INTERVAL = Deliveries.LEASE.dividedBy(5);

    private final List<Sender> senders;
    private final Revisions revisions;
    private final Deliveries deliveries;
    private final Grids grids;
    private final Duration expiry;
    private final PeriodicTask planning = new PeriodicTask("notify-plan", INTERVAL, this::plan);
    private final List<PeriodicTask> tasks = new ArrayList<>();
    private int checkedGrid;

    /** Registers the destinations at once, before a fusion in the same process can store a revision. */
    Dispatcher(
            List<Destination> destinations, Revisions revisions, Deliveries deliveries, Grids grids, Duration expiry) {
        this.revisions = revisions;
        this.deliveries = deliveries;
        this.grids = grids;
        this.expiry = expiry;
        this.senders = destinations.stream()
                .map(destination -> new Sender(destination, deliveries, Metrics.globalRegistry))
                .toList();
        names().forEach(name -> revisions.register(name, expiry));
        expire();
        if (!senders.isEmpty()) {
            tasks.add(planning);
            senders.forEach(sender -> tasks.add(sender.task()));
            tasks.add(new PeriodicTask("notify-upkeep", UPKEEP_INTERVAL, this::keepUp));
        }
        LOG.info("Faults are sent to {}", senders.isEmpty() ? "no webhook and no mailbox" : names());
    }

    List<String> names() {
        return senders.stream().map(sender -> sender.destination().name()).toList();
    }

    private void plan() {
        Set<String> behind = revisions.backlogs().keySet();
        for (Sender sender : senders) {
            String name = sender.destination().name();
            if (behind.contains(name)) {
                revisions.advance(name, latest -> plan(sender.destination(), latest));
                sender.task().wake();
            }
        }
    }

    private void plan(Destination destination, Revisions.Latest latest) {
        if (Filter.isSettled(latest.event())) {
            Notice last =
                    deliveries.last(destination.name(), latest.event().id()).orElse(null);
            Notice.next(latest, last, destination.filter())
                    .ifPresent(notice -> deliveries.add(destination.name(), notice));
        }
    }

    private void keepUp() {
        senders.forEach(Sender::renewClaim);
        names().forEach(revisions::addIfMissing);
        expire();
        grids.current().filter(grid -> grid.number() != checkedGrid).ifPresent(this::checkLines);
    }

    private void expire() {
        int expired = deliveries.expire(expiry);
        if (expired > 0) {
            LOG.error("Gave up on {} message(s); the console's Notifications page lists them", expired);
        }
    }

    /** A misspelt line would otherwise show only on the night of its fault. */
    private void checkLines(Grids.Version version) {
        checkedGrid = version.number();
        for (Sender sender : senders) {
            sender.destination().filter().lines().stream()
                    .filter(line -> version.grid().line(line).isEmpty())
                    .forEach(line -> LOG.warn(
                            "{} asks for line {}, which the grid does not have; correct its LINES",
                            sender.destination().name(),
                            line));
        }
    }

    @Override
    public void start() {
        tasks.forEach(PeriodicTask::start);
    }

    /** Side by side, as each sender may be waiting for its receiver. */
    @Override
    public void stop() {
        CompletableFuture.allOf(tasks.stream()
                        .map(task ->
                                CompletableFuture.runAsync(task::stop, stop -> new Thread(stop, "notify-stop").start()))
                        .toArray(CompletableFuture[]::new))
                .join();
    }

    @Override
    public boolean isRunning() {
        return planning.isRunning();
    }
}
