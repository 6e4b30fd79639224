package org.bewley.engine.formats.grid;

import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.util.Locale;
import java.util.Optional;
import org.bewley.model.grid.Tower;

/** Finds the spans of a tower table that cannot be built, since one mistyped cell would move every place beyond it. */
final class SpanCheck {
    /** Distances are often rounded to this. */
    private static final double ROUNDING_M = 10;

    /** The rise from a gantry to a tower beside it may exceed the span by a tower's height. */
    private static final double TOWER_M = 100;

    /** No conductor hangs deeper than a quarter of its span. */
    private static final double MOST_SAG = 0.25;

    /** A span at 45 degrees with the deepest sag. */
    private static final double MOST_CONDUCTOR = 1.6;

    private SpanCheck() {}

    static Optional<String> mistake(Tower from, Tower to) {
        double spanM = 1e3 * (to.km() - from.km());
        Double conductorM = from.conductorM();
        if (conductorM != null
                && (conductorM < spanM - ROUNDING_M || conductorM > MOST_CONDUCTOR * spanM + ROUNDING_M)) {
            return unfit("conductorM", conductorM, spanM, from, to, "give the length to the next tower in metres");
        }
        if (from.sagM() != null && from.sagM() > MOST_SAG * (spanM + ROUNDING_M)) {
            return unfit("sagM", from.sagM(), spanM, from, to, "give the sag towards the next tower in metres");
        }
        if (from.elevationM() != null && to.elevationM() != null) {
            double riseM = Math.abs(to.elevationM() - from.elevationM());
            if (riseM > spanM + TOWER_M) {
                return unfit("a rise", riseM, spanM, from, to, "check both elevations, and leave an unknown one empty");
            }
        }
        return Optional.empty();
    }

    private static Optional<String> unfit(String what, double metres, double spanM, Tower from, Tower to, String cure) {
        return Optional.of(String.format(
                Locale.ROOT,
                "%s of %.0f m does not fit the span of %.0f m from %s to %s; %s",
                what,
                metres,
                spanM,
                quoted(from.name()),
                quoted(to.name()),
                cure));
    }
}
