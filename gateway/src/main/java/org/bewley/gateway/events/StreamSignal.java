package org.bewley.gateway.events;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Wakes one client's stream, and remembers which reviews have changed meanwhile. */
final class StreamSignal {
    private final Semaphore wakes = new Semaphore(0);
    private final Set<String> reviewed = ConcurrentHashMap.newKeySet();

    void wake() {
        wakes.release();
    }

    void wakeForReview(String eventId) {
        reviewed.add(eventId);
        wake();
    }

    /** Returns once the stream has been woken since the last wait, or the time has passed. */
    void await(Duration most) throws InterruptedException {
        if (wakes.tryAcquire(most.toMillis(), TimeUnit.MILLISECONDS)) {
            wakes.drainPermits();
        }
    }

    List<String> takeReviewed() {
        List<String> eventIds = List.copyOf(reviewed);
        eventIds.forEach(reviewed::remove);
        return eventIds;
    }
}
