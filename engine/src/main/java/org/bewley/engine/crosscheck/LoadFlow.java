package org.bewley.engine.crosscheck;

import java.util.function.Consumer;

/** The load shows whether two ends' currents have like signs. The event's wave then shows which end is the wrong one. */
final class LoadFlow {
    /**
     * @param proven whether its currents' signs are known to be right
     * @param reverse reverses its currents, for the reason given
     * @param doubt keeps them from deciding a verdict, for the reason given
     */
    record Side(String station, Direction wave, boolean proven, Consumer<String> reverse, Consumer<String> doubt) {}

    private LoadFlow() {}

    /** @param clash whether the load seems to enter the line at both ends, or to leave it at both */
    static void reconcile(Side first, Side second, boolean clash) {
        if (!clash) {
            if (first.wave == Direction.FROM_STATION && second.wave == Direction.FROM_STATION) {
                String seen = "by the currents' signs the wave comes from behind both stations, which none can";
                first.reverse.accept(seen);
                second.reverse.accept(seen);
            }
        } else if (isWrongBeside(first, second)) {
            first.reverse.accept(clashWith(second));
        } else if (isWrongBeside(second, first)) {
            second.reverse.accept(clashWith(first));
        } else {
            String unknown = ", and the event does not show which end is wrong";
            first.doubt.accept(clashWith(second) + unknown);
            second.doubt.accept(clashWith(first) + unknown);
        }
    }

    /** Reversing the other end would have the wave come from behind both stations. */
    private static boolean isWrongBeside(Side side, Side other) {
        return !side.proven
                && (other.proven || (side.wave == Direction.FROM_STATION && other.wave == Direction.FROM_LINE));
    }

    private static String clashWith(Side other) {
        return "the load has the same sign here and at " + other.station + ", though current is positive into the line";
    }
}
