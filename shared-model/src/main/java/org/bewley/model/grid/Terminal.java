package org.bewley.model.grid;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A station at one end of a line. */
public record Terminal(
        String station,
        @Nullable Boundary boundary,
        List<Recorder> recorders,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Calibration calibration) {
    public Terminal {
        recorders = List.copyOf(recorders);
        // A message leaves an empty calibration out.
        calibration = Objects.requireNonNullElse(calibration, Calibration.NONE);
    }

    public Terminal(String station, @Nullable Boundary boundary, List<Recorder> recorders) {
        this(station, boundary, recorders, Calibration.NONE);
    }

    public Terminal withCalibration(Calibration learnt) {
        return new Terminal(station, boundary, recorders, learnt);
    }

    /** Whether one recorder here has channels in all these roles. */
    public boolean records(List<ChannelRole> roles) {
        return recorders.stream()
                .anyMatch(recorder -> recorder.channels().values().containsAll(roles));
    }
}
