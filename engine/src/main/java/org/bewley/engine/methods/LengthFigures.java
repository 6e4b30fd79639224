package org.bewley.engine.methods;

/** The figures by which a candidate's evidence tells fusion that the records contradict the line's length. */
public final class LengthFigures {
    /** The length that the records show, over the stated one. */
    public static final String RATIO = "lengthRatio";

    /** What that ratio is at the least, where it could not be measured. */
    public static final String LEAST_RATIO = "leastLengthRatio";

    /** The share of the true length at which the event lies. */
    public static final String PLACE_SHARE = "placeShare";

    private LengthFigures() {}
}
