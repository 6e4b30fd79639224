package org.bewley.engine.methods.waveformfit.surge;

import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.REFLECTION;

import org.bewley.engine.methods.waveformfit.surge.PulseModel.Path;
import org.bewley.model.event.Verdict;

/** The verdict on an event on the line: a fault reflects the waves that come back to it, and a sound line does not. */
final class Reflection {
    /** The line mode's reflection at a fault to ground of about 1,000 ohm. */
    private static final double WEAKEST_FAULT = -0.05;

    /** A fault's reflection differs from none by this many standard deviations, and a sound line's from a fault's. */
    private static final double FAULT_SIGMAS = 5;

    private static final double SOUND_SIGMAS = 3;

    /** Where only the fit sees it, a station's ringing may pass for a reflection up to this, that of a fault of about 400 ohm. */
    private static final double RINGING = -0.11;

    /** From here on the echoes follow more slowly than a station rings, so even a loose fit does not confuse them. */
    private static final double BEYOND_RINGING_US = 12;

    /** Closer than this, a reflection is one with the station's own. */
    private static final double NEAREST_US = 5;

    private Reflection() {}

    static Verdict verdict(Placement place) {
        double reflection = place.best().of(REFLECTION::of);
        double sigma = place.best().sigma(REFLECTION::of);
        EchoSearch.Match match = place.fit().match();
        // One echo alone may be the fault's or the far station's, which is the whole question.
        if (!place.measuresTransit() || place.shorterLegUs() < NEAREST_US) {
            return Verdict.UNDETERMINED;
        }
        boolean overlapping = place.shorterLegUs() < PulseWindow.OVERLAPPING_LEG_US;
        boolean fitted = place.isClose() || (overlapping && place.shorterLegUs() > BEYOND_RINGING_US);
        boolean seen = (fitted && reflection < RINGING) || (!overlapping && match.shows(Path.FAULT_ECHO));
        if (seen && reflection < WEAKEST_FAULT && reflection < -FAULT_SIGMAS * sigma) {
            return Verdict.LINE_FAULT;
        }
        boolean passes = (place.isClose() || match.shows(Path.FAR_ECHO)) && !match.shows(Path.FAULT_ECHO);
        return passes && Math.abs(reflection) + SOUND_SIGMAS * sigma < -WEAKEST_FAULT
                ? Verdict.DISTURBANCE
                : Verdict.UNDETERMINED;
    }
}
