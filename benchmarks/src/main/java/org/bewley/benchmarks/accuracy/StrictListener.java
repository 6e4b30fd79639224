package org.bewley.benchmarks.accuracy;

import java.util.function.Consumer;
import org.bewley.engine.Survey;
import org.bewley.model.event.FaultEvent;

/** Ends the run at a refused record, since figures without it would mislead. */
record StrictListener(Consumer<FaultEvent> events) implements Survey.Listener {
    @Override
    public void located(FaultEvent event) {
        events.accept(event);
    }

    @Override
    public void refused(String record, String reason) {
        throw new IllegalStateException(record + " was refused: " + reason);
    }
}
