package org.bewley.model.recording;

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
