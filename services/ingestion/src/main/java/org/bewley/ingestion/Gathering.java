package org.bewley.ingestion;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Holds the outbox back while a record that came on the heels of the last is stored. Both ends of a fault then leave in one
 * write, and the locators and fusion pass over the generation that had only the first.
 */
final class Gathering {
    /** Time for the consumer to pick up a record that is already waiting. */
    private static final Duration PICK_UP = Duration.ofMillis(4);

    /** A few times what an ordinary record takes. A long one, or a storm, is not waited for. */
    private static final Duration PATIENCE = Duration.ofMillis(25);

    private final Lock storing = new ReentrantLock(true);

    void during(Runnable store) {
        storing.lock();
        try {
            store.run();
        } finally {
            storing.unlock();
        }
    }

    void await() {
        try {
            Thread.sleep(PICK_UP.toMillis());
            if (storing.tryLock(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                storing.unlock();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
