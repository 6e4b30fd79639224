package org.bewley.cli.edge;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.bewley.cli.report.Refusal;
import org.bewley.cli.transport.Destination;
import org.jspecify.annotations.Nullable;

/** Sends what the spool holds. A record leaves the spool only once its destination has confirmed it. */
final class SpoolSender implements AutoCloseable {
    /** A refusal lasts until someone changes a setting, and each try sends the whole record over the substation's link. */
    private static final List<Duration> AFTER_REFUSAL =
            List.of(Duration.ofMinutes(15), Duration.ofHours(2), Duration.ofHours(24));

    private final Spool spool;
    private final Destination.Connector connector;
    private final Consumer<String> arrivals;
    private final Consumer<String> log;
    private final Map<Path, Duration> notBefore = new HashMap<>();
    private final Map<Path, Integer> refusals = new HashMap<>();
    private @Nullable Destination destination;
    private boolean inOutage;

    /** What came of one attempt. */
    enum Attempt {
        NOTHING_DUE,
        ANSWERED,
        FAILED
    }

    SpoolSender(Spool spool, Destination.Connector connector, Consumer<String> arrivals, Consumer<String> log) {
        this.spool = spool;
        this.connector = connector;
        this.arrivals = arrivals;
        this.log = log;
    }

    /** Tries the record that has waited longest since it last failed, so that none can block the others. */
    Attempt sendOne(Duration now) throws InterruptedException {
        try {
            List<Path> waiting = spool.waiting();
            Optional<Path> next = waiting.stream()
                    .filter(entry -> refusals.getOrDefault(entry, 0) <= AFTER_REFUSAL.size())
                    .filter(entry -> notBefore.getOrDefault(entry, now).compareTo(now) <= 0)
                    .min(Comparator.comparing(
                            entry -> notBefore.getOrDefault(entry, Duration.ofSeconds(Long.MIN_VALUE))));
            if (next.isEmpty()) {
                return Attempt.NOTHING_DUE;
            }
            notBefore.put(next.get(), now);
            send(next.get(), now);
            if (inOutage) {
                log.accept("the destination answers again; records waiting: " + (waiting.size() - 1));
                inOutage = false;
            }
            return Attempt.ANSWERED;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            close();
            if (!inOutage) {
                log.accept((e instanceof IOException ? e.getMessage() : e.toString())
                        + ". Records are kept, and sending is tried again.");
                inOutage = true;
            }
            return Attempt.FAILED;
        }
    }

    private void send(Path entry, Duration now) throws IOException, InterruptedException {
        Spool.PendingRecord pending = spool.read(entry);
        if (destination == null) {
            destination = connector.open();
        }
        try {
            String id = destination.send(pending.fileName(), pending.payload(), pending.hints());
            spool.arrived(entry);
            notBefore.remove(entry);
            refusals.remove(entry);
            arrivals.accept(id + "  " + pending.fileName());
        } catch (Refusal e) {
            log.accept(pending.fileName() + ": " + e.getMessage() + ". It is kept, and tried again "
                    + postpone(entry, now) + ".");
        }
    }

    /** Says until when. */
    private String postpone(Path entry, Duration now) {
        int refused = refusals.merge(entry, 1, Integer::sum);
        if (refused > AFTER_REFUSAL.size()) {
            return "only when bewley watch is restarted";
        }
        Duration pause = AFTER_REFUSAL.get(refused - 1);
        notBefore.put(entry, now.plus(pause));
        return "in " + pause.toMinutes() + " minutes, or when bewley watch is restarted";
    }

    @Override
    public void close() {
        if (destination != null) {
            destination.close();
            destination = null;
        }
    }
}
