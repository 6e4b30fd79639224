package org.bewley.locator;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Future;
import org.bewley.backbone.Message;
import org.bewley.model.wire.Analysis;
import org.bewley.model.wire.Cbor;

/** The generation last announced for each recent event, which lets a method that has fallen behind see ahead. */
final class Generations {
    /** Hours of backlog for a slow method, in about 10 MB. */
    private static final int MAX_EVENTS = 50_000;

    private final Map<String, Integer> latest = new LinkedHashMap<>();
    private final IdentityHashMap<Future<?>, Analysis> underWay = new IdentityHashMap<>();

    /** All that is read of a {@link org.bewley.model.wire.Grouped}. */
    record Announcement(int generation, EventId event) {
        record EventId(String id) {}
    }

    void note(Message grouped) {
        note(Cbor.read(grouped.value(), Announcement.class));
    }

    private synchronized void note(Announcement news) {
        latest.put(news.event().id(), news.generation());
        if (latest.size() > MAX_EVENTS) {
            latest.remove(latest.keySet().iterator().next());
        }
        underWay.forEach(this::cancelIfSuperseded);
    }

    /** Cancels the work now or later, as soon as a later generation exists. Fusion would not use its answer. */
    synchronized void cancelWhenSuperseded(Analysis analysis, Future<?> work) {
        underWay.put(work, analysis);
        cancelIfSuperseded(work, analysis);
    }

    synchronized void forget(Future<?> work) {
        underWay.remove(work);
    }

    private void cancelIfSuperseded(Future<?> work, Analysis analysis) {
        if (latest.getOrDefault(analysis.eventId(), 0) > analysis.generation()) {
            work.cancel(true);
        }
    }
}
