package org.bewley.locator;

import java.util.LinkedHashMap;
import java.util.Map;
import org.bewley.backbone.Message;
import org.bewley.model.wire.Analysis;
import org.bewley.model.wire.Cbor;

/** The generation last announced for each recent event, which lets a method that has fallen behind see ahead. */
final class Generations {
    /** Hours of backlog for a slow method, in about 10 MB. */
    private static final int MAX_EVENTS = 50_000;

    private final Map<String, Integer> latest = new LinkedHashMap<>();

    /** All that is read of a {@link org.bewley.model.wire.Grouped}. */
    record Announcement(int generation, Event event) {
        record Event(String id) {}
    }

    void note(Message grouped) {
        note(Cbor.read(grouped.value(), Announcement.class));
    }

    private synchronized void note(Announcement news) {
        latest.put(news.event().id(), news.generation());
        if (latest.size() > MAX_EVENTS) {
            latest.remove(latest.keySet().iterator().next());
        }
    }

    /** Whether a later generation exists. Fusion would not use an answer to this one. */
    synchronized boolean supersede(Analysis analysis) {
        return latest.getOrDefault(analysis.eventId(), 0) > analysis.generation();
    }
}
