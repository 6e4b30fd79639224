package org.bewley.engine.normalise;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.bewley.engine.formats.RefusedException.quote;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RecordData;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.Stretch;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.normalise.RecorderLookup.Post;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Recorder;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;

/** Gives a record its meaning on the grid. Safe to share between threads. Bad input ends in a {@link RefusedException}. */
public final class Normaliser {
    /** The name of the empty channel that marks a record as simulated, and the code of the warning that it raises. */
    public static final String SIMULATED = "SIMULATED";

    /** The code of the warning that a record's local time has two readings, or none. */
    public static final String AMBIGUOUS_TIME = "AMBIGUOUS_TIME";

    /** The code of the warning that a record's time code contradicts its recorder's time zone. */
    public static final String TIME_ZONE = "TIME_ZONE";

    /** Fewer cannot show a front against its noise. */
    private static final int MIN_SAMPLES = 16;

    /** Channels that a refusal lists. */
    private static final int LISTED_CHANNELS = 12;

    private final RecorderLookup recorders;

    public Normaliser(Grid grid) {
        recorders = new RecorderLookup(grid);
    }

    public Normalised normalise(byte[] payload) {
        return normalise(payload, Hints.NONE);
    }

    public Normalised normalise(byte[] payload, Hints hints) {
        return normalise(Payloads.open(payload), hints);
    }

    /** The first of a record's {@link #windows}, which is the only one where its recorder serves one terminal and it holds one event. */
    public Normalised normalise(RecordData data, Hints hints) {
        return windows(data, hints).get(0);
    }

    /**
     * A window for each terminal whose channels the record has, and for each event there; at least one. The first has the record's id. Each other's
     * begins with that id, and is the same whatever else the grid holds.
     */
    public List<Normalised> windows(RecordData data, Hints hints) {
        RecorderLookup.RecorderMatch match = recorders.find(data, hints);
        Waveforms record = data.read(hints.withEncoding(match.encoding()));
        String id = data.id(hints);
        List<Normalised> windows = new ArrayList<>();
        List<RefusedException> refusals = new ArrayList<>();
        for (Post post : match.posts()) {
            try {
                windows.addAll(windows(windows.isEmpty() ? id : furtherId(id, post), post, match.posts(), record));
            } catch (RefusedException e) {
                refusals.add(e);
            }
        }
        if (windows.isEmpty()) {
            throw refusals.get(0);
        }
        return windows;
    }

    /** The device ids under which a grid may know a record's recorder. It reads no samples. */
    public List<String> devices(RecordData data, Hints hints) {
        return recorders.devices(data, hints);
    }

    /** A digest of what this grid says of a record's {@link #devices}. If one grid refuses the record, so does any with the same digest. */
    public String basis(List<String> devices) {
        return recorders.basis(devices);
    }

    private static String furtherId(String recordId, Post post) {
        UUID place = UUID.nameUUIDFromBytes((post.line().id() + "\n" + post.station()).getBytes(UTF_8));
        return recordId + "-" + place.toString().substring(0, 8);
    }

    private static List<Normalised> windows(String id, Post post, List<Post> served, Waveforms record) {
        Recorder recorder = post.recorder();
        RecordWarnings remarks = new RecordWarnings(recorder.id());
        record.warnings().forEach(remarks::add);
        StationName.check(record.origin().station(), post, served).ifPresent(remarks::add);
        if (record.analog().stream().anyMatch(channel -> channel.spec().name().equals(SIMULATED))) {
            remarks.add(new Warning(SIMULATED, "the record is simulated, and of no real event"));
        }

        List<Input> inputs = inputs(post, record, remarks);
        List<Normalised> windows = new ArrayList<>();
        for (List<Stretch> stretches : EventStretches.of(post.line(), inputs, fastest(record, recorder), remarks)) {
            Excerpt excerpt = Excerpt.of(post.line(), inputs, stretches, triggerS(record.clock()));
            String eventsId = windows.isEmpty() ? id : id + "-" + (windows.size() + 1);
            windows.add(window(eventsId, post, record, excerpt, remarks.copy()));
        }
        return windows;
    }

    private static Normalised window(String id, Post post, Waveforms record, Excerpt excerpt, RecordWarnings remarks) {
        Recorder recorder = post.recorder();
        AnalysisWindow window = excerpt.window();
        if (window.resamples()) {
            remarks.add(new Warning(
                    "RESAMPLED", "uneven samples were resampled at " + Math.round(window.rateHz()) + " Hz"));
        }
        excerpt.channels().forEach(remarks::addFlags);
        Instant first = StartTime.of(record.clock(), excerpt.onsetS(), recorder, remarks)
                .minusNanos(Math.round(recorder.delayUs() * 1e3));
        return new Normalised(
                post.line(),
                new Recording(
                        id,
                        recorder.id(),
                        post.station(),
                        post.end(),
                        first.plusNanos(Math.round(window.startS() * 1e9)),
                        first.plusNanos(Math.round(excerpt.onsetS() * 1e9)),
                        window.rateHz(),
                        SharedClock.quality(post, record.clock()),
                        excerpt.channels(),
                        remarks.toList(),
                        post.tap()));
    }

    private static List<Input> inputs(Post post, Waveforms record, RecordWarnings remarks) {
        List<Input> inputs = Input.of(post, record.analog(), remarks);
        if (inputs.isEmpty()) {
            String has = record.analog().stream()
                    .limit(LISTED_CHANNELS)
                    .map(channel -> quote(channel.spec().name()) + " in "
                            + quote(channel.spec().unit()))
                    .collect(joining(", "));
            throw unusable(
                    post.recorder(),
                    "has none of the channels "
                            + String.join(", ", post.recorder().channels().keySet())
                            + " in a unit that fits its role. It has " + (has.isEmpty() ? "no analog channel" : has)
                            + (record.analog().size() > LISTED_CHANNELS ? " and more" : "")
                            + ". Correct the recorder's channels in the grid file.");
        }
        return inputs;
    }

    /** Of several rates only the highest can time a wave. */
    private static List<Stretch> fastest(Waveforms record, Recorder recorder) {
        if (record.stretches().isEmpty()) {
            throw unusable(
                    recorder, "has neither a sampling rate nor rising time stamps. Export it again with a rate.");
        }
        List<Stretch> longEnough = record.stretches().stream()
                .filter(stretch -> stretch.count() >= MIN_SAMPLES)
                .toList();
        double topHz = longEnough.stream().mapToDouble(Stretch::rateHz).max().orElseThrow(() -> tooShort(recorder));
        return longEnough.stream()
                .filter(stretch -> stretch.rateHz() > topHz / 2)
                .toList();
    }

    private static double triggerS(Waveforms.Clock clock) {
        Duration since = clock.start() == null || clock.trigger() == null
                ? Duration.ZERO
                : Duration.between(clock.start(), clock.trigger());
        return since.toSeconds() + since.toNanosPart() / 1e9;
    }

    private static RefusedException tooShort(Recorder recorder) {
        return unusable(recorder, "has fewer than " + MIN_SAMPLES + " samples at one rate. Export a longer stretch.");
    }

    private static RefusedException unusable(Recorder recorder, String why) {
        return new RefusedException(RefusedException.Kind.UNUSABLE, "The record of " + recorder.id() + " " + why);
    }
}
