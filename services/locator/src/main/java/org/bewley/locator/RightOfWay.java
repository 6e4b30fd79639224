package org.bewley.locator;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.LockSupport;

/**
 * Says when a slow method may start. A low priority is not enough in a storm: ingestion waits for PostgreSQL several times a
 * record, and each time it must then wait for a core too.
 */
final class RightOfWay {
    /** Time for the fast methods to answer undisturbed, and for the far end's record to supersede the analysis. */
    private static final Duration LEAST_WAIT = Duration.ofMillis(200);

    /** Leaves a slow method a third of fusion's usual timeout, however long the storm lasts. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

    /** So many generations within the span make a storm. Ingestion's batches of a hundred follow one another more closely. */
    private static final int STORM_GENERATIONS = 50;

    private static final Duration STORM_SPAN = Duration.ofMillis(1500);

    private static final Duration TURN = Duration.ofMillis(20);

    private final Deque<Instant> latest = new ArrayDeque<>();

    synchronized void noteGeneration(Instant now) {
        latest.addLast(now);
        if (latest.size() > STORM_GENERATIONS) {
            latest.removeFirst();
        }
    }

    /** Returns when an analysis that was sent at this time may start. */
    void await(Instant sent) {
        while (mustWait(sent, Instant.now()) && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(TURN.toNanos());
        }
    }

    /** The sender's clock may be ahead of this one. */
    synchronized boolean mustWait(Instant sent, Instant now) {
        boolean storm = latest.size() == STORM_GENERATIONS && latest.getFirst().isAfter(now.minus(STORM_SPAN));
        return Duration.between(sent, now).abs().compareTo(storm ? LONGEST_WAIT : LEAST_WAIT) < 0;
    }
}
