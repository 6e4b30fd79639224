package org.bewley.engine.crosscheck;

import java.util.List;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;

/** One record that names the other station may be wrong itself. When both ends' records do, the grid file is. */
final class SwappedRecorders {
    private SwappedRecorders() {}

    static Observation putRight(Observation event) {
        boolean swapped = event.line().taps().isEmpty()
                && !event.at(End.FIRST).isEmpty()
                && !event.at(End.SECOND).isEmpty()
                && event.records().stream()
                        .allMatch(record -> record.warnings().stream().anyMatch(SwappedRecorders::isAboutThePlace));
        return swapped
                ? event.withRecords(event.records().stream()
                        .map(record -> moved(
                                record,
                                event.line().terminal(record.end().other()).station()))
                        .toList())
                : event;
    }

    private static Recording moved(Recording record, String station) {
        List<Warning> warnings = record.warnings().stream()
                .map(warning -> isAboutThePlace(warning)
                        ? new Warning(
                                warning.code(),
                                warning.message() + ". The other end's record agrees, so it was read as made at "
                                        + station)
                        : warning)
                .toList();
        return new Recording(
                record.id(),
                record.recorder(),
                station,
                record.end().other(),
                record.start(),
                record.onset(),
                record.rateHz(),
                record.clock(),
                record.channels(),
                warnings);
    }

    private static boolean isAboutThePlace(Warning warning) {
        return warning.code().equals(Warning.RECORDER_PLACE);
    }
}
