package org.bewley.engine.normalise;

import static org.bewley.engine.formats.RefusedException.quote;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bewley.engine.normalise.RecorderLookup.Post;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Warning;

/** Compares the station that a record names with the one where the grid file puts its recorder. */
final class StationName {
    /** What people add to a station's name: its kind, and its voltage. */
    private static final Pattern ADDITIONS = Pattern.compile(
            "(?U)[±+-]?\\d+ ?(kv|кв)|\\b(sub(station)?|station|converter|hvdc|s/?s|se|uw|пс)\\b|换流站|变电站|[站变]$");

    private StationName() {}

    /** @param posts all that the recorder serves; a file that holds both ends can name only one */
    static Optional<Warning> check(String written, Post post, List<Post> posts) {
        String name = bare(written);
        if (name.isEmpty() || posts.stream().anyMatch(own -> bare(own.station()).equals(name))) {
            return Optional.empty();
        }
        return post.line().allTerminals().stream()
                .map(Terminal::station)
                .filter(station -> bare(station).equals(name))
                .findFirst()
                .map(station -> new Warning(
                        Warning.RECORDER_PLACE,
                        "the record says station " + quote(written) + ", and the grid file puts its recorder at "
                                + post.station() + "; list it under " + station
                                + ", or correct the recorder's station name"));
    }

    private static String bare(String name) {
        String spaced = RecorderLookup.loose(name).replace('_', ' ');
        return ADDITIONS.matcher(spaced).replaceAll("").replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
