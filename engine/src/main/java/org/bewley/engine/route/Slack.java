package org.bewley.engine.route;

import org.bewley.model.grid.Tower;

/**
 * How much longer than its route a conductor is over some part of a line. All three are shares of the route's length.
 *
 * @param mean the expected excess
 * @param commonSigma the doubt that this part shares with the rest of the line, such as the day's sag
 * @param localSigma the doubt that differs from one stretch of country to the next
 */
record Slack(double mean, double commonSigma, double localSigma) {
    /**
     * An overhead line of which nothing is known: usually 0.3 to 1.5%, and up to 3% in mountains. The local doubt is
     * the spread between flat and hilly stretches, from the simulated in-service lines.
     */
    static final Slack USUAL = new Slack(0.009, 0.008, 0.006);

    /**
     * A cable lies along its route. To a wave, a permittivity that is up to 5% off is a length that is up to 2.5% off,
     * and it varies a little with the cable's temperature and batch.
     */
    static final Slack CABLE = new Slack(0, 0.015, 0.004);

    /** Horizontal tension over weight per metre, for a steel-cored conductor at its everyday tension. */
    private static final double CATENARY_M = 1500;

    /** The catenary constant is from about 1,100 to 2,000 m, so the sag's excess is doubtful by a third. */
    private static final double ASSUMED_SAG_DOUBT = 0.35;

    /** A stated sag holds for one temperature. */
    private static final double STATED_SAG_DOUBT = 0.15;

    /** An engineering estimate: one tower in ten is a tension tower, and its jumper loop adds 5 m. */
    private static final double JUMPER_M = 0.5;

    private static final double JUMPER_DOUBT = 0.7;

    /** Steel-cored aluminium grows by 19e-6 for each kelvin, and a conductor's temperature is doubtful by 10 K. */
    private static final double THERMAL_SIGMA = 2e-4;

    /** The part of the usual excess that slopes cause, for a span without elevations. */
    private static final Slack USUAL_SLOPE = new Slack(0.0045, 0.007, 0.006);

    /** Towers further apart than this, with no sag between them, are a gap in the table rather than one span. */
    private static final double LONGEST_SPAN_M = 1000;

    /** A sag deeper than this share of its span comes of rounding a very short span. */
    private static final double DEEPEST_SAG = 0.25;

    /** The span between two neighbours in a tower table, which stand apart. */
    static Slack between(Tower from, Tower to) {
        double spanM = 1e3 * (to.km() - from.km());
        if (from.conductorM() != null) {
            return new Slack(from.conductorM() / spanM - 1, THERMAL_SIGMA, THERMAL_SIGMA / 2);
        }
        Double sagM = from.sagM();
        if (from.elevationM() == null || to.elevationM() == null) {
            return sagM == null
                    ? USUAL
                    : hanging(spanM, 0, sagM, STATED_SAG_DOUBT).plus(USUAL_SLOPE);
        }
        double riseM = to.elevationM() - from.elevationM();
        if (sagM != null) {
            return hanging(spanM, riseM, sagM, STATED_SAG_DOUBT);
        }
        return spanM > LONGEST_SPAN_M
                ? USUAL
                : hanging(spanM, riseM, spanM * spanM / (8 * CATENARY_M), ASSUMED_SAG_DOUBT);
    }

    /** A catenary's length is the hypotenuse of its rise and of the length that it would have on level ground. */
    private static Slack hanging(double spanM, double riseM, double sagM, double sagDoubt) {
        double sagShare = 8.0 / 3 * Math.pow(Math.min(DEEPEST_SAG, sagM / spanM), 2);
        double lengthM = Math.hypot(spanM * (1 + sagShare), riseM) + JUMPER_M;
        double localSigma = sagDoubt * sagShare;
        return new Slack(lengthM / spanM - 1, Math.hypot(localSigma, JUMPER_DOUBT * JUMPER_M / spanM), localSigma);
    }

    private Slack plus(Slack other) {
        return new Slack(
                mean + other.mean,
                Math.hypot(commonSigma, other.commonSigma),
                Math.hypot(localSigma, other.localSigma));
    }
}
