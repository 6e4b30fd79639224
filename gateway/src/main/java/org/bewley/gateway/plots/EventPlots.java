package org.bewley.gateway.plots;

import java.util.List;
import org.bewley.engine.grouping.Rollover;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.readmodel.RecordTables;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;
import org.springframework.stereotype.Component;

/** Loads the records of an event as the methods saw them. */
@Component
record EventPlots(RecordTables recordTables, EventTables events) {
    EventPlot of(String eventId) {
        EventTables.Stored stored = events.find(eventId);
        FaultEvent event = stored.event();
        Line line = events.line(event.id(), stored.generation());
        List<Recording> records = recordTables.recordings(event);
        // The methods' times are by clocks with week rollovers taken out.
        return records.isEmpty()
                ? new EventPlot(event, line)
                : EventPlot.of(
                        event, Rollover.observe(line, records), events.candidates(event.id(), stored.generation()));
    }
}
