package org.bewley.engine.methods.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.bewley.engine.network.Residual;
import org.bewley.model.recording.Arrival;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Warning;

/** Names the clocks that report lock and disagree with the other stations. */
final class ClockWarnings {
    /** A clock is named alone if it is this probably wrong, and as one of several from the next. */
    private static final double SURE = 0.9;

    private static final double SUSPECT = 0.05;

    private ClockWarnings() {}

    static List<Warning> of(List<Residual> residuals) {
        List<Residual> suspects = residuals.stream()
                .filter(residual -> residual.wrongProbability() >= SUSPECT && blamesTheClock(residual))
                .toList();
        List<Warning> warnings = new ArrayList<>();
        List<Residual> unsure = new ArrayList<>();
        for (Residual suspect : suspects) {
            if (suspect.wrongProbability() >= SURE && !suspect.used()) {
                warnings.add(new Warning(
                        Warning.CLOCK_OFFSET,
                        suspect.arrival().station() + "'s clock is " + amount(suspect.us())
                                + (suspect.us() > 0 ? " ahead of" : " behind")
                                + " the other stations' although it reports lock; located without its time"));
            } else {
                unsure.add(suspect);
            }
        }
        if (unsure.stream().mapToDouble(Residual::wrongProbability).sum() >= SURE) {
            List<String> names = unsure.stream()
                    .map(suspect -> suspect.arrival().station())
                    .distinct()
                    .toList();
            warnings.add(
                    new Warning(
                            Warning.CLOCK_OFFSET,
                            "the clock at " + String.join(" or at ", names)
                                    + " is wrong although it reports lock, or else a length in the grid file is; the times do not tell which"));
        }
        return warnings;
    }

    /** A slow front, or a faint one that comes late, is more probably not the first. */
    private static boolean blamesTheClock(Residual residual) {
        Arrival arrival = residual.arrival();
        return arrival.clock() == ClockQuality.LOCKED && !arrival.slow() && !(arrival.faint() && residual.us() > 0);
    }

    private static String amount(double us) {
        double size = Math.abs(us);
        return size < 1e5
                ? String.format(Locale.ROOT, "%.1f us", size)
                : String.format(Locale.ROOT, "%.6f s", size / 1e6);
    }
}
