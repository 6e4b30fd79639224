package org.bewley.engine;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bewley.engine.calibration.PastEvent;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.engine.grouping.Grouping;
import org.bewley.engine.grouping.Pairing;
import org.bewley.engine.grouping.Rollover;
import org.bewley.engine.grouping.Sighting;
import org.bewley.engine.incident.Incidents;
import org.bewley.engine.incident.LineEvent;
import org.bewley.engine.normalise.Normalised;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Incident;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * Locates every event in a set of files and folders. Grouping needs each record's onset, so all are read first; the
 * samples that do not fit in memory are dropped, and read again when their event's turn comes.
 */
public final class Survey {

    /** A record of 40 MB takes about this much while it is read. */
    private static final long HEAP_BYTES_PER_THREAD = 200L << 20;

    /** Reading is cheap beside locating, so keeping more samples than this gains little. */
    private static final long MOST_KEPT_BYTES = 128L << 20;

    private static final Comparator<Event> IN_TIME =
            Comparator.comparing(Event::time).thenComparing(Event::id);

    private final Grid grid;
    private final Normaliser normaliser;
    private final Engine engine;
    private final Grouping grouping;
    private final long keptBytes;
    private final int threads;

    /** Hears the results on the thread that called {@link #run}. An exception from it ends the run. */
    public interface Listener {

        /** Events come in time order. */
        void located(FaultEvent event);

        /** The same, with what it was located from, and the methods' answers with their fitted curves. */
        default void located(FaultEvent event, Observation seen, List<Candidate> answers) {
            located(event);
        }

        /** A record was left out; the others go on. */
        void refused(String record, String reason);

        default void progressed(Stage stage, int done, int total) {}
    }

    /** What a survey is counting. */
    public enum Stage {
        READING_RECORDS,
        LOCATING_EVENTS
    }

    /** What a worker has to tell the listener. */
    private interface News extends Consumer<Listener> {}

    private record Found(
            RecordSource source,
            Hints hints,
            Line line,
            Sighting sighting,
            @Nullable Recording kept) {}

    private record Event(
            String id,
            Line line,
            List<Found> records,
            @Nullable Incident incident) {
        /** The latest onset, since a rolled-over clock is nearly always behind. */
        Instant time() {
            return records.stream()
                    .map(found -> found.sighting().onset())
                    .max(Comparator.naturalOrder())
                    .orElseGet(() -> new Observation(line, List.of(), incident).time());
        }
    }

    public Survey(Grid grid, Engine engine) {
        this(grid, engine, Grouping.DEFAULT);
    }

    public Survey(Grid grid, Engine engine, Grouping grouping) {
        this(
                grid,
                engine,
                grouping,
                Math.min(MOST_KEPT_BYTES, Runtime.getRuntime().maxMemory() / 8));
    }

    Survey(Grid grid, Engine engine, Grouping grouping, long keptBytes) {
        Runtime runtime = Runtime.getRuntime();
        this.grid = grid;
        this.normaliser = new Normaliser(grid);
        this.engine = engine;
        this.grouping = grouping;
        this.keptBytes = keptBytes;
        this.threads =
                (int) Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_BYTES_PER_THREAD));
    }

    public void run(List<Path> paths, Listener listener) {
        run(paths, source -> Hints.NONE, listener);
    }

    /** The same, with what the user knows of each record beyond its bytes. */
    public void run(List<Path> paths, Function<RecordSource, Hints> hints, Listener listener) {
        runEach(paths, hints.andThen(List::of), listener);
    }

    /** The same, where a file is read once for each of its hints: as the record of several recorders. */
    public void runEach(List<Path> paths, Function<RecordSource, List<Hints>> hints, Listener listener) {
        each(Stage.LOCATING_EVENTS, withIncidents(events(paths, hints, listener)), this::locate, listener);
    }

    /** Each line's events by its id, to learn from. None is located, so the listener hears only of the reading. */
    public Map<String, List<PastEvent>> history(
            List<Path> paths, Function<RecordSource, Hints> hints, Listener listener) {
        return events(paths, hints.andThen(List::of), listener).stream()
                .collect(groupingBy(event -> event.line().id(), mapping(this::past, toList())));
    }

    private PastEvent past(Event event) {
        return new PastEvent(
                event.time(), () -> event.records().stream().map(this::samples).toList(), null);
    }

    private List<Event> events(List<Path> paths, Function<RecordSource, List<Hints>> hints, Listener listener) {
        List<Found> records = new ArrayList<>();
        AtomicLong roomBytes = new AtomicLong(keptBytes);
        each(
                Stage.READING_RECORDS,
                RecordFinder.find(paths).stream()
                        .flatMap(source -> hints.apply(source).stream().map(one -> Map.entry(source, one)))
                        .toList(),
                reading -> read(reading.getKey(), reading.getValue(), roomBytes, records),
                listener);
        return group(records);
    }

    private <T> void each(Stage stage, List<T> items, Function<T, News> work, Listener listener) {
        AtomicInteger done = new AtomicInteger();
        listener.progressed(stage, 0, items.size());
        InOrder.map(items, threads, work, news -> {
            news.accept(listener);
            listener.progressed(stage, done.incrementAndGet(), items.size());
        });
    }

    private News read(RecordSource source, Hints hints, AtomicLong roomBytes, List<Found> records) {
        try {
            List<Found> found = new ArrayList<>();
            for (Normalised read : normaliser.windows(source.open(), hints)) {
                Recording record = read.recording();
                long bytes = (long) Float.BYTES
                        * record.sampleCount()
                        * record.channels().size();
                found.add(new Found(
                        source,
                        hints,
                        read.line(),
                        Sighting.of(read.line(), record),
                        roomBytes.addAndGet(-bytes) >= 0 ? record : null));
            }
            return listener -> records.addAll(found);
        } catch (RefusedException e) {
            return refusal(source, e);
        }
    }

    private List<Event> group(List<Found> records) {
        List<Event> events = new ArrayList<>();
        for (List<Found> onLine :
                records.stream().collect(groupingBy(found -> found.line().id())).values()) {
            Line line = onLine.get(0).line();
            Map<Sighting, Found> found =
                    onLine.stream().collect(toMap(Found::sighting, one -> one, (one, copy) -> one));
            Pairing.events(grouping, line, found.keySet())
                    .forEach((id, members) -> events.add(
                            new Event(id, line, members.stream().map(found::get).toList(), null)));
        }
        events.sort(IN_TIME);
        return events;
    }

    /** The events, each with what the lines around saw, and one more for each fault on a line that recorded nothing. */
    private List<Event> withIncidents(List<Event> events) {
        Incidents incidents = new Incidents(grid);
        List<LineEvent> connected = new ArrayList<>();
        InOrder.map(
                events.stream()
                        .filter(event -> incidents.hasNeighbours(event.line()))
                        .toList(),
                threads,
                this::lineEvent,
                connected::addAll);
        Map<String, Event> byId = new HashMap<>(events.stream().collect(toMap(Event::id, event -> event)));
        for (Incidents.Gathered gathered : incidents.among(connected)) {
            for (LineEvent member : gathered.events()) {
                Event own = byId.get(member.id());
                byId.put(
                        member.id(),
                        new Event(
                                member.id(),
                                grid.line(member.line()).orElseThrow(),
                                own == null ? List.of() : own.records(),
                                gathered.incident()));
            }
        }
        return byId.values().stream().sorted(IN_TIME).toList();
    }

    /** None if a record can no longer be read; locating the event will say so. */
    private List<LineEvent> lineEvent(Event event) {
        try {
            return List.of(LineEvent.of(
                    event.id(),
                    Rollover.observe(
                            event.line(),
                            event.records().stream().map(this::samples).toList())));
        } catch (RefusedException e) {
            return List.of();
        }
    }

    private News locate(Event event) {
        List<Recording> records = new ArrayList<>();
        List<News> news = new ArrayList<>();
        for (Found found : event.records()) {
            try {
                records.add(samples(found));
            } catch (RefusedException e) {
                news.add(refusal(found.source(), e));
            }
        }
        if (!records.isEmpty() || event.incident() != null) {
            Observation seen = records.isEmpty()
                    ? new Observation(event.line(), records, event.incident())
                    : Rollover.observe(event.line(), records).withIncident(event.incident());
            Engine.Analysed located = engine.analyse(event.id(), seen);
            news.add(listener -> listener.located(located.event(), seen, located.answers()));
        }
        return listener -> news.forEach(item -> item.accept(listener));
    }

    private Recording samples(Found found) {
        if (found.kept() != null) {
            return found.kept();
        }
        return normaliser.windows(found.source().open(), found.hints()).stream()
                .map(Normalised::recording)
                .filter(again -> again.id().equals(found.sighting().id()))
                .findFirst()
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Kind.UNREADABLE, "it changed during the run; run again once it is complete"));
    }

    private static News refusal(RecordSource source, RefusedException cause) {
        return listener -> listener.refused(source.name(), String.valueOf(cause.getMessage()));
    }
}
