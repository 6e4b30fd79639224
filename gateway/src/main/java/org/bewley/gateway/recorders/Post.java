package org.bewley.gateway.recorders;

import java.util.ArrayList;
import java.util.List;
import org.bewley.backbone.Grids;
import org.bewley.gateway.readmodel.RecorderTables.Site;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * A recorder at a terminal of a line.
 *
 * @param end the second for a tap's terminal
 */
record Post(Line line, End end, @Nullable String tap, String station, Recorder recorder) {
    /** Those of the present grid, in its order. */
    static List<Post> all(Grids grids) {
        List<Post> posts = new ArrayList<>();
        for (Line line : grids.current().map(version -> version.grid().lines()).orElse(List.of())) {
            for (End end : End.values()) {
                posts.addAll(at(line, end, null, line.terminal(end)));
            }
            line.taps().forEach(tap -> posts.addAll(at(line, End.SECOND, tap.id(), tap.terminal())));
        }
        return posts;
    }

    private static List<Post> at(Line line, End end, @Nullable String tap, Terminal terminal) {
        return terminal.recorders().stream()
                .map(recorder -> new Post(line, end, tap, terminal.station(), recorder))
                .toList();
    }

    static List<Site> sites(List<Post> posts) {
        return posts.stream().map(Post::site).toList();
    }

    Site site() {
        return new Site(line.id(), station, recorder.id());
    }

    String farStation() {
        return line.terminal(end.other()).station();
    }
}
