package org.bewley.backbone;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.springframework.kafka.support.Acknowledgment;

/**
 * Chooses when one consumer commits its offsets. A commit waits for the broker's disk, so it is put off until the consumer is idle, when it
 * delays no fault. Used only on the consumer's thread.
 */
final class Commits {
    /** Longer than a fault takes to be located. */
    static final Duration IDLE_TIME = Duration.ofMillis(250);

    /** For a consumer that is never idle. After a kill, the work of this long is repeated. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(1);

    private final List<Acknowledgment> handled = new ArrayList<>();
    private long firstNanos;
    private long lastNanos;

    void add(Acknowledgment batch) {
        lastNanos = System.nanoTime();

        handled.add(batch);
    }

    /** The container commits them before its next poll, and before it gives up a partition. */
    void release() {
        handled.forEach(Acknowledgment::acknowledge);
        forget();
    }

    void forget() {
        handled.clear();
    }

    /** Called after every poll and the handling of what it brought. */
    void afterPoll() {
        long now = System.nanoTime();
        if (now - lastNanos >= IDLE_TIME.toNanos() || now - firstNanos >= LONGEST_WAIT.toNanos()) {
            release();
        }
    }

    void beforeBatch() {
        if (handled.isEmpty()) {
            firstNanos = System.nanoTime();
        }
    }
}
