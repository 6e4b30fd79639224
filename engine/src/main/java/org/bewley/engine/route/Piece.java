package org.bewley.engine.route;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tower;

/** A part of a section with one slack: a span, or a run that the tower table does not cover. */
record Piece(double routeKm, Slack slack, boolean cable) {
    private static final double LIGHT_KM_PER_MS = 299.792458;

    /** No open wire is slower, so a section that is given only such a speed is a cable. */
    private static final double SLOWEST_OVERHEAD_KM_PER_MS = 0.8 * LIGHT_KM_PER_MS;

    /** A stated speed includes the slack of the day on which it was measured, and sag varies this much with the day. */
    private static final double STATED_SPEED_SIGMA = 0.001;

    /** Level spans of 400 m have this slack. A measured length with less describes a line that hardly sags. */
    private static final double LEAST_REAL_SLACK = 0.003;

    /** Slack that a measured length shows and no span explains lies unevenly, by this share of itself. */
    private static final double UNEXPLAINED_SPREAD = 0.5;

    /** Less than a millimetre between a tower and a joint is rounding. */
    private static final double SHORTEST_KM = 1e-6;

    /** The pieces of a section that begins at {@code startKm}, in order. */
    static List<Piece> of(Section section, double startKm, List<Tower> towers) {
        Double speed = section.speedKmPerMs();
        boolean cable = section.cable() != null || (speed != null && speed < SLOWEST_OVERHEAD_KM_PER_MS);
        List<Piece> pieces = cable
                ? List.of(new Piece(section.lengthKm(), Slack.CABLE, true))
                : spans(startKm, startKm + section.lengthKm(), towers);
        double expected = conductorKm(pieces) / section.lengthKm() - 1;
        if (section.conductorKm() != null) {
            return scaled(pieces, expected, section.conductorKm() / section.lengthKm() - 1, 0);
        }
        if (speed != null) {
            // Along the conductor, the stated speed must not exceed that of light.
            double most = Math.max(0, LIGHT_KM_PER_MS / speed - 1);
            return expected > most
                    ? scaled(pieces, expected, most, STATED_SPEED_SIGMA)
                    : with(pieces, it -> new Slack(it.mean(), STATED_SPEED_SIGMA, it.localSigma()));
        }
        return pieces;
    }

    static double conductorKm(List<Piece> pieces) {
        return pieces.stream().mapToDouble(Piece::conductorKm).sum();
    }

    double conductorKm() {
        return routeKm * (1 + slack.mean());
    }

    private static List<Piece> spans(double startKm, double endKm, List<Tower> towers) {
        List<Piece> pieces = new ArrayList<>();
        double reachedKm = startKm;
        for (int i = 0; i < towers.size() && reachedKm < endKm; i++) {
            double km = Math.min(endKm, towers.get(i).km());
            if (km > reachedKm + SHORTEST_KM) {
                Slack slack = i == 0 ? Slack.USUAL : Slack.between(towers.get(i - 1), towers.get(i));
                pieces.add(new Piece(km - reachedKm, slack, false));
                reachedKm = km;
            }
        }
        if (endKm > reachedKm + SHORTEST_KM || pieces.isEmpty()) {
            pieces.add(new Piece(endKm - reachedKm, Slack.USUAL, false));
        }
        return pieces;
    }

    /** Less slack than expected shrinks each piece's own in proportion; more is spread evenly. */
    private static List<Piece> scaled(List<Piece> pieces, double expected, double known, double commonSigma) {
        double kept = expected > 0 ? Math.max(0, Math.min(1, known / expected)) : 0;
        double even = known - kept * expected;
        double doubtKept = Math.min(1, Math.abs(known) / Math.max(expected, LEAST_REAL_SLACK));
        return with(
                pieces,
                it -> new Slack(
                        kept * it.mean() + even,
                        commonSigma,
                        Math.hypot(doubtKept * it.localSigma(), UNEXPLAINED_SPREAD * even)));
    }

    private static List<Piece> with(List<Piece> pieces, UnaryOperator<Slack> change) {
        return pieces.stream()
                .map(piece -> new Piece(piece.routeKm, change.apply(piece.slack), piece.cable))
                .toList();
    }
}
