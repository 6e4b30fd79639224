package org.bewley.engine.network;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.bewley.engine.lattice.Lattice;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tap;
import org.jspecify.annotations.Nullable;

/** A stretch of one construction between two nodes. Points on it are travel times from its start. Equal only to itself. */
final class Leg {
    /** No open wire is slower than 0.8 of light. */
    private static final double SLOWEST_OVERHEAD_KM_PER_US = 0.24;

    /** Typical line-mode surge impedances; only their ratio matters. */
    private static final double OVERHEAD_OHMS = 270;

    private static final double CABLE_OHMS = 25;

    /** The relative doubt of a front's speed on overhead lines, which soil and sensors change alike for all. As in wave timing. */
    private static final double SPEED_SPREAD = 0.003;

    /** The same for one cable or earth return whose speed is not stated. */
    private static final double DISPERSIVE_SPREAD = 0.018;

    /** The share of the doubt in a conductor's length that is its own; neighbours share their terrain and weather. An engineering estimate. */
    private static final double OWN_SHARE = 0.4;

    /** No overhead conductor's length is more doubtful than this, whatever cables its line has. */
    private static final double MOST_LENGTH_SIGMA = 0.01;

    /** Cuts closer than a millimetre are one. */
    private static final double CUTS_PER_KM = 1e6;

    final Line line;
    final @Nullable String tap;
    final Node start;
    final Node end;
    final double travelUs;

    /** The relative standard deviations of the travel time: the part that all overhead legs share, and this leg's own. */
    final double sharedSigma;

    final double ownSigma;
    final double surgeOhms;

    /** The way from the line's first terminal on which the distances are measured. */
    final Line way;

    private final ConductorProfile profile;
    private final double fromKm;
    private final double toKm;

    private Leg(Line line, @Nullable String tap, Line way, ConductorProfile profile, double fromKm, double toKm) {
        this.line = line;
        this.tap = tap;
        this.way = way;
        this.profile = profile;
        this.fromKm = fromKm;
        this.toKm = toKm;
        start = nodeAt(fromKm);
        end = nodeAt(toKm);
        double fromConductorKm = profile.conductorKm(fromKm);
        double toConductorKm = profile.conductorKm(toKm);
        Line straight = profile.straightened();
        Section section = straight.sectionAt((fromConductorKm + toConductorKm) / 2);
        double kmPerUs = section.lengthKm() / Lattice.travelUs(straight.withSections(List.of(section)));
        travelUs = (toConductorKm - fromConductorKm) / kmPerUs;
        boolean cable = kmPerUs < SLOWEST_OVERHEAD_KM_PER_US;
        surgeOhms = cable ? CABLE_OHMS : OVERHEAD_OHMS;
        if (cable || line.kind() == LineKind.DC_MONOPOLE) {
            sharedSigma = 0;
            ownSigma = section.speedKmPerMs() == null ? DISPERSIVE_SPREAD : SPEED_SPREAD;
        } else {
            double lengthSigma = Math.min(MOST_LENGTH_SIGMA, profile.lengthSigma());
            sharedSigma = Math.hypot(SPEED_SPREAD, lengthSigma * Math.sqrt(1 - OWN_SHARE * OWN_SHARE));
            ownSigma = OWN_SHARE * Math.hypot(SPEED_SPREAD, lengthSigma);
        }
    }

    /** A line cut at its junctions and joints: the main path, then each tap. */
    static List<Leg> all(Line line) {
        List<Leg> legs = new ArrayList<>(along(line, null, 0));
        for (Tap tap : line.taps()) {
            legs.addAll(along(line, tap.id(), tap.atKm()));
        }
        return List.copyOf(legs);
    }

    private static List<Leg> along(Line line, @Nullable String tap, double fromKm) {
        Line way = line.via(tap);
        ConductorProfile profile = ConductorProfile.of(way);
        NavigableSet<Double> cuts = new TreeSet<>();
        double reachedKm = 0;
        for (Section section : way.sections()) {
            reachedKm += section.lengthKm();
            cuts.add(rounded(reachedKm));
        }
        if (tap == null) {
            line.taps().forEach(each -> cuts.add(rounded(each.atKm())));
        }
        List<Leg> legs = new ArrayList<>();
        double startKm = rounded(fromKm);
        for (double endKm : cuts.tailSet(startKm, false)) {
            legs.add(new Leg(line, tap, way, profile, startKm, endKm));
            startKm = endKm;
        }
        return legs;
    }

    private static double rounded(double km) {
        return Math.rint(km * CUTS_PER_KM) / CUTS_PER_KM;
    }

    private Node nodeAt(double km) {
        if (km == 0 || km == rounded(way.lengthKm())) {
            return Node.station(
                    line, way.terminal(km == 0 ? End.FIRST : End.SECOND).station());
        }
        boolean inTap = tap != null && km > rounded(line.tap(tap).orElseThrow().atKm());
        return Node.within(line, inTap ? km + " " + tap : String.valueOf(km));
    }

    Node opposite(Node node) {
        return node.equals(start) ? end : start;
    }

    double kmPerUs() {
        return (toKm - fromKm) / travelUs;
    }

    /** A point's route distance from the line's first terminal. Points past the leg's ends continue it evenly. */
    double kmAt(double us) {
        double inside = Math.max(0, Math.min(travelUs, us));
        double from = profile.conductorKm(fromKm);
        double km = profile.routeKm(from + (profile.conductorKm(toKm) - from) * inside / travelUs);
        return km + profile.correctionKm(km).value() + (us - inside) * kmPerUs();
    }

    /** The standard deviation of {@link #kmAt}, since the conductor's slack lies unevenly between the leg's ends. */
    double unevennessKm(double us) {
        double share = Math.max(0, Math.min(1, us / travelUs));
        double[] km = {fromKm, fromKm + share * (toKm - fromKm), toKm};
        double[] weights = {share - 1, 1, -share};
        double variance = 0;
        for (int i = 0; i < km.length; i++) {
            for (int j = 0; j < km.length; j++) {
                variance += weights[i] * weights[j] * profile.covarianceKm2(km[i], km[j]);
            }
        }
        return Math.sqrt(Math.max(0, variance));
    }
}
