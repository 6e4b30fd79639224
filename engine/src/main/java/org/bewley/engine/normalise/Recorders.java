package org.bewley.engine.normalise;

import static org.bewley.engine.formats.RefusedException.quote;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RecordData;
import org.bewley.engine.formats.RecordData.Origin;
import org.bewley.engine.formats.RefusedException;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Recorder;

/** Finds the grid's recorder that made a record. */
final class Recorders {
    /** A recorder and where it stands. */
    record Post(Line line, End end, Recorder recorder) {
        String station() {
            return line.terminal(end).station();
        }
    }

    private final List<Post> posts = new ArrayList<>();

    /** Those that the grid states for its recorders. */
    private final List<String> encodings;

    Recorders(Grid grid) {
        for (Line line : grid.lines()) {
            for (End end : End.values()) {
                line.terminal(end).recorders().forEach(recorder -> posts.add(new Post(line, end, recorder)));
            }
        }
        encodings = posts.stream()
                .map(post -> post.recorder().encoding())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** A name without what people and recorders vary: letter case, padding, and full-width or composed forms. */
    static String loose(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .strip()
                .replaceAll("\\s+", " ")
                .toLowerCase(Locale.ROOT);
    }

    Post find(RecordData data, Hints hints) {
        Origin origin = data.origin(hints);
        List<Post> found = matching(origin, hints);
        // The guess at the encoding may have garbled the very name that leads to the stated one.
        for (int i = 0; found.isEmpty() && hints.encoding() == null && i < encodings.size(); i++) {
            String encoding = encodings.get(i);
            found = matching(data.origin(hints.withEncoding(encoding)), hints).stream()
                    .filter(post -> encoding.equals(post.recorder().encoding()))
                    .toList();
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        String who = "Recorder " + quote(device(origin, hints)) + " of station " + quote(origin.station());
        throw new RefusedException(
                RefusedException.Kind.UNKNOWN_RECORDER,
                found.isEmpty()
                        ? who
                                + " is not in the grid file. Add it to the recorders of a terminal, then send the record again."
                        : who + " fits " + found.size()
                                + " recorders in the grid file. Give each the station name that its records carry.");
    }

    private List<Post> matching(Origin origin, Hints hints) {
        String device = device(origin, hints);
        String looseDevice = loose(device);
        String station = loose(origin.station());
        Predicate<Recorder> namesStation = recorder ->
                recorder.station() != null && loose(recorder.station()).equals(station);
        List<Post> found = posts.stream()
                .filter(post -> loose(post.recorder().id()).equals(looseDevice))
                .filter(post -> hints.recorder() != null
                        || post.recorder().station() == null
                        || namesStation.test(post.recorder()))
                .toList();
        return preferring(
                preferring(found, namesStation), recorder -> recorder.id().equals(device));
    }

    private static List<Post> preferring(List<Post> found, Predicate<Recorder> better) {
        List<Post> best =
                found.stream().filter(post -> better.test(post.recorder())).toList();
        return best.isEmpty() ? found : best;
    }

    private static String device(Origin origin, Hints hints) {
        return hints.recorder() == null ? origin.device() : hints.recorder();
    }
}
