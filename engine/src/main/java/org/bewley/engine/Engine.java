package org.bewley.engine;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bewley.engine.crosscheck.CrossCheck;
import org.bewley.engine.fusion.Fusion;
import org.bewley.engine.grouping.Grouping;
import org.bewley.engine.grouping.Pairing;
import org.bewley.engine.grouping.Rollover;
import org.bewley.engine.grouping.Sighting;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.EventSummary;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** Records in, events out, by the same grouping, methods and fusion that the services run. Thread-safe. */
public final class Engine {

    private final List<Method> methods;

    public Engine(List<Method> methods) {
        this.methods = List.copyOf(methods);
    }

    public static Engine withAllMethods() {
        return new Engine(Methods.all());
    }

    /** Groups a line's records, which may come in any order or twice, and locates each event. */
    public List<FaultEvent> locate(Line line, Collection<Recording> records) {
        Map<String, Recording> byId = new HashMap<>();
        records.forEach(record -> byId.put(record.id(), record));
        List<Sighting> sightings =
                records.stream().map(record -> Sighting.of(line, record)).toList();
        return Pairing.events(Grouping.DEFAULT, line, sightings).entrySet().stream()
                .map(event -> locate(
                        event.getKey(),
                        Rollover.observe(
                                line,
                                event.getValue().stream()
                                        .map(Sighting::id)
                                        .map(byId::get)
                                        .toList())))
                .toList();
    }

    /** Asks every method about one event, and fuses their answers into its first revision. */
    public FaultEvent locate(String eventId, Observation event) {
        return analyse(eventId, event).event();
    }

    /** An event, and the methods' answers as they gave them. */
    record Analysed(FaultEvent event, List<Candidate> answers) {}

    Analysed analyse(String eventId, Observation event) {
        Observation checked = CrossCheck.of(event);
        List<Candidate> candidates =
                methods.stream().map(method -> method.answer(checked)).toList();
        return new Analysed(Fusion.fuse(EventSummary.of(eventId, checked), candidates, 1), candidates);
    }
}
