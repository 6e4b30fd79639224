package org.bewley.notifier;

import java.util.Optional;
import java.util.function.Function;
import org.bewley.model.event.Conclusion;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultEvent;
import org.jspecify.annotations.Nullable;

/**
 * What a destination is told of one revision.
 *
 * @param mergedInto the event that took this one's records
 */
record Notice(Type type, FaultEvent event, @Nullable String mergedInto) {
    /** A patrol of a few spans is not worth a second message to shorten it. */
    private static final double LONG_PATROL_KM = 2;

    /** A choice: an interval that shrinks to this share sends the crew to other work. */
    private static final double MUCH_NARROWER = 0.25;

    enum Type {
        REPORTED,
        UPDATED,
        WITHDRAWN,
        MERGED
    }

    /**
     * What to send of an event's present answer, if anything.
     *
     * @param last what the destination was last told of this event
     */
    static Optional<Notice> next(Revisions.Latest now, @Nullable Notice last, Filter filter) {
        FaultEvent event = now.event();
        Function<Type, Optional<Notice>> send = type -> Optional.of(new Notice(type, event, now.mergedInto()));
        if (last == null || last.type == Type.WITHDRAWN || last.type == Type.MERGED) {
            return now.isNewsFor(filter) ? send.apply(Type.REPORTED) : Optional.empty();
        }
        if (now.mergedInto() != null) {
            return send.apply(Type.MERGED);
        }
        // What may still be a fault is not called off, even where the filter would not have sent it.
        boolean stands = filter.accepts(event) || Filter.FAULTS.accepts(event);
        if (event.status() == FaultEvent.Status.PRELIMINARY) {
            // The place moves as the methods answer, so only what cannot wait is sent before the last has.
            boolean urgent = event.verdict().isGraverThan(last.event.verdict()) || last.event.location() == null;
            return stands && urgent && Filter.isSettled(event) ? send.apply(Type.UPDATED) : Optional.empty();
        }
        if (!stands) {
            return send.apply(Type.WITHDRAWN);
        }
        return differs(Conclusion.of(event), Conclusion.of(last.event)) ? send.apply(Type.UPDATED) : Optional.empty();
    }

    private static boolean differs(Conclusion now, Conclusion told) {
        return now.goesBeyond(told) || now.verdict() != told.verdict() || changesThePatrol(now.place(), told.place());
    }

    private static boolean changesThePatrol(@Nullable Estimate now, @Nullable Estimate told) {
        if (now == null || told == null) {
            return told != null;
        }
        double toldKm = told.highKm() - told.lowKm();
        return toldKm > LONG_PATROL_KM && now.highKm() - now.lowKm() < toldKm * MUCH_NARROWER;
    }
}
