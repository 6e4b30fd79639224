package org.bewley.model.recording;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/**
 * Something that a reader of the result should know.
 *
 * @param code stable, for programs; later versions may add codes
 */
public record Warning(String code, String message) {
    /** A clock that reports lock disagrees with the echoes. */
    public static final String CLOCK_OFFSET = "CLOCK_OFFSET";

    /** The echoes, or the speed of light, contradict the line's length. */
    public static final String LINE_LENGTH = "LINE_LENGTH";

    /** A channel has the wrong sign, or belongs to another pole or phase. */
    public static final String CHANNEL_SIGN = "CHANNEL_SIGN";

    /** A channel's steady value contradicts the line's rating, its other channels or the other end. */
    public static final String CHANNEL_SCALE = "CHANNEL_SCALE";

    /** A record names another of the line's stations than the one where the grid file has its recorder. */
    public static final String RECORDER_PLACE = "RECORDER_PLACE";

    /** The event's place is only the likeliest of several, and its interval covers them all. */
    public static final String AMBIGUOUS_PLACE = "AMBIGUOUS_PLACE";

    /** They bear on safety, or put the place in doubt. The gravest is first. */
    private static final List<String> GRAVE = List.of(
            "CABLE_POSSIBLE",
            AMBIGUOUS_PLACE,
            CLOCK_OFFSET,
            "RECORDER_PLACE",
            "LINE_LENGTH",
            "CHANNEL_SIGN",
            "CHANNEL_SCALE",
            "METHODS_DISAGREE",
            "TOWER_TABLE");

    /** Notes on files and channels that the reader and the methods have allowed for. */
    private static final List<String> ROUTINE = List.of(
            "CLIPPED_CHANNEL",
            "DEAD_CHANNEL",
            "GARBAGE_CHANNEL",
            "GAPS",
            "MISSING_CHANNEL",
            "REPEATED_CHANNEL",
            "UNKNOWN_UNIT",
            "FORMAT_ASSUMED",
            "ROW_COUNT",
            "SPARE_DATA",
            "RESAMPLED",
            "LEAP_SECOND");

    /** The grave ones, then any other code, then the routine ones. The console ranks by the same two lists. */
    public static List<Warning> ranked(List<Warning> warnings) {
        return warnings.stream().sorted(Comparator.comparingInt(Warning::rank)).toList();
    }

    /** False for a code that this version does not know. */
    public boolean routine() {
        return ROUTINE.contains(code);
    }

    private int rank() {
        return GRAVE.contains(code) ? GRAVE.indexOf(code) : GRAVE.size() + (routine() ? 1 : 0);
    }

    /** Says that the second terminal's clock is ahead of the first's by an offset, although both report lock. */
    public static Warning clockOffset(Line line, double offsetUs) {
        double size = Math.abs(offsetUs);
        String amount = size < 1e5
                ? String.format(Locale.ROOT, "%.1f us", size)
                : String.format(Locale.ROOT, "%.6f s", size / 1e6);
        return new Warning(
                CLOCK_OFFSET,
                line.terminal(End.SECOND).station() + "'s clock is " + amount
                        + (offsetUs > 0 ? " ahead of " : " behind ")
                        + line.terminal(End.FIRST).station()
                        + "'s although both report lock; located without the clocks");
    }

    /** Says that the second terminal's clock is ahead of the first's by whole seconds, and right within the second. */
    public static Warning wholeSeconds(Line line, double offsetUs) {
        return new Warning(
                CLOCK_OFFSET,
                String.format(
                        Locale.ROOT,
                        "%s's clock is %.0f s %s %s's, although their pulses per second agree; the whole seconds were set aside",
                        line.terminal(End.SECOND).station(),
                        Math.abs(offsetUs) / 1e6,
                        offsetUs > 0 ? "ahead of" : "behind",
                        line.terminal(End.FIRST).station()));
    }
}
