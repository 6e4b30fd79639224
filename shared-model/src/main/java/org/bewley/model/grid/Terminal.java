package org.bewley.model.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A station at one end of a line. */
public record Terminal(String station, @Nullable Boundary boundary, List<Recorder> recorders) {
    public Terminal {
        recorders = List.copyOf(recorders);
    }

    /** Whether one recorder here has channels in all these roles. */
    public boolean records(List<ChannelRole> roles) {
        return recorders.stream()
                .anyMatch(recorder -> recorder.channels().values().containsAll(roles));
    }
}
