package org.bewley.engine.normalise;

import java.util.List;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.normalise.RecorderLookup.Post;
import org.bewley.model.grid.Recorder;
import org.bewley.model.recording.ClockQuality;

/** Relays on a shared fibre keep one time, which serves as well as a satellite's, and yet report no lock. */
final class SharedClock {
    private SharedClock() {}

    /** Locked for a stamped record of a recorder that is declared synchronised, or is the only partner of one. */
    static ClockQuality quality(Post post, Waveforms.Clock clock) {
        List<Recorder> all = post.line().allTerminals().stream()
                .flatMap(terminal -> terminal.recorders().stream())
                .toList();
        boolean shared = post.recorder().synchronised()
                || (all.size() == 2 && all.stream().anyMatch(Recorder::synchronised));
        return shared && clock.start() != null ? ClockQuality.LOCKED : clock.quality();
    }
}
