package org.bewley.gateway.events;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Wakes one client's stream, and remembers which reviews have changed meanwhile. */
final class Bell {
    private final Semaphore rings = new Semaphore(0);
    private final Set<String> reviewed = ConcurrentHashMap.newKeySet();

    void ring() {
        rings.release();
    }

    void ringForReview(String eventId) {
        reviewed.add(eventId);
        ring();
    }

    /** Returns once the bell has rung since the last wait, or the time has passed. */
    void await(Duration most) throws InterruptedException {
        if (rings.tryAcquire(most.toMillis(), TimeUnit.MILLISECONDS)) {
            rings.drainPermits();
        }
    }

    List<String> takeReviewed() {
        List<String> eventIds = List.copyOf(reviewed);
        eventIds.forEach(reviewed::remove);
        return eventIds;
    }
}
