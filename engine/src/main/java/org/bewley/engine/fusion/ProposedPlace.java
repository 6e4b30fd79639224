package org.bewley.engine.fusion;

import java.util.Objects;
import java.util.stream.Stream;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;

/**
 * One place that a candidate names.
 *
 * @param firm whether it is the candidate's answer, and not one of its alternatives
 * @param sigmaKm its precision: from the interval's shorter side, since the longer one may only cover a remote possibility
 * @param fromPhasors whether it is on an AC line and rests on no wave front, and so on the line's described impedances
 */
record ProposedPlace(Candidate candidate, Estimate place, boolean firm, double sigmaKm, boolean fromPhasors) {
    /** Two places agree within this many times their 95% intervals, added in quadrature: three standard deviations. */
    private static final double AGREEMENT = 1.5;

    /** No method is credited with better than a metre. */
    private static final double FINEST_KM = 0.001;

    /** On real lines phasors do no better than this, whatever their interval. From the real AC events. */
    private static final double PHASOR_FLOOR_KM = 1;

    static Stream<ProposedPlace> all(Line line, Candidate candidate) {
        return Stream.concat(
                candidate.estimate().stream().map(place -> of(line, candidate, place, true)),
                candidate.alternatives().stream().map(place -> of(line, candidate, place, false)));
    }

    static ProposedPlace of(Line line, Candidate candidate, Estimate place, boolean firm) {
        boolean cutByAnEnd =
                place.lowKm() <= 0 || place.highKm() >= line.via(place.tap()).lengthKm();
        double below = place.distanceKm() - place.lowKm();
        double above = place.highKm() - place.distanceKm();
        return new ProposedPlace(
                candidate,
                place,
                firm,
                Math.max(FINEST_KM, (cutByAnEnd ? Math.max(below, above) : Math.min(below, above)) / Estimate.SIGMAS),
                line.kind() == LineKind.AC && Support.readsNoFronts(candidate));
    }

    ProposedPlace possible() {
        return new ProposedPlace(candidate, place, false, sigmaKm, fromPhasors);
    }

    /** Whether it is a wave's place that is too coarse to add to that of phasors, as from a slow record. */
    boolean yieldsTo(ProposedPlace phasors) {
        return !fromPhasors && sigmaKm > Math.max(PHASOR_FLOOR_KM, phasors.sigmaKm);
    }

    boolean agreesWith(ProposedPlace other) {
        return agree(place, other.place);
    }

    static boolean agree(Estimate a, Estimate b) {
        if (!Objects.equals(a.tap(), b.tap())) {
            return false;
        }
        if (a.distanceKm() > b.distanceKm()) {
            return agree(b, a);
        }
        return b.distanceKm() - a.distanceKm()
                <= FINEST_KM + AGREEMENT * Math.hypot(a.highKm() - a.distanceKm(), b.distanceKm() - b.lowKm());
    }
}
