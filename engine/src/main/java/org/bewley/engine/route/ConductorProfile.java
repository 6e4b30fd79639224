package org.bewley.engine.route;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Spans;
import org.bewley.model.grid.Tower;

/**
 * The conductor's expected length to each point of a line's route, and how doubtful it is. Waves travel the conductor
 * and crews the route; this is the one place that converts between them. Immutable.
 */
public final class ConductorProfile {
    /** The relative doubt of a measured length: 10 m in 100 km. */
    private static final double MEASURED_SIGMA = 1e-4;

    /** The places of corrections are rounded to this. */
    private static final double METRE_KM = 1e-3;

    private final Line line;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<Section> straightSections = new ArrayList<>();
    private final Optional<Calibration.Value> learnt;

    /** Distances from the first terminal to the ends of the pieces. */
    private final double[] alongRouteKm;

    private final double[] alongConductorKm;

    private final Unevenness unevenness;

    /** What found places have taught, with an entry at each terminal. */
    private final NavigableMap<Double, Calibration.Value> corrections;

    private ConductorProfile(Line line) {
        this.line = line;
        learnt = line.calibration().get(Calibration.CONDUCTOR_STRETCH);
        double stretch = learnt.map(Calibration.Value::value).orElse(1.0);
        // Rounded as a message carries them, so that the services and the command line agree exactly.
        Spans spans = Spans.of(line.towers());
        List<Tower> towers = spans == null ? List.of() : spans.towers();
        double startKm = 0;
        for (Section section : line.sections()) {
            List<Piece> own = Piece.of(section, startKm, towers);
            pieces.addAll(own);
            straightSections.add(straight(section, Piece.conductorKm(own), stretch));
            startKm += section.lengthKm();
        }
        alongRouteKm = new double[pieces.size() + 1];
        alongConductorKm = new double[pieces.size() + 1];
        for (int i = 0; i < pieces.size(); i++) {
            alongRouteKm[i + 1] = alongRouteKm[i] + pieces.get(i).routeKm();
            alongConductorKm[i + 1] =
                    alongConductorKm[i] + stretch * pieces.get(i).conductorKm();
        }
        unevenness = new Unevenness(pieces, alongRouteKm);
        corrections = line.calibration().corrections();
        Calibration.Value none = new Calibration.Value(0, 0);
        corrections.putIfAbsent(0.0, none);
        if (corrections.lastKey() < line.lengthKm() - METRE_KM) {
            corrections.put(line.lengthKm(), none);
        }
    }

    public static ConductorProfile of(Line line) {
        return new ConductorProfile(line);
    }

    /** The expected length of conductor from the first terminal to a point of the route. */
    public double conductorKm(double routeKm) {
        return Polyline.at(alongRouteKm, alongConductorKm, routeKm);
    }

    /** The inverse of {@link #conductorKm}. */
    public double routeKm(double conductorKm) {
        return Polyline.at(alongConductorKm, alongRouteKm, conductorKm);
    }

    /**
     * The relative standard deviation of the whole conductor's length. For a cable with neither a measured length nor a
     * stated speed it includes the doubt of the permittivity, which a wave cannot tell from length.
     */
    public double lengthSigma() {
        return learnt.map(stretch -> stretch.sigma() / stretch.value())
                .orElseGet(() -> Math.max(MEASURED_SIGMA, unevenness.wholeSigmaKm() / line.lengthKm()));
    }

    /** The standard deviation of the conversion at a point, even if the whole length were known. Zero at both ends. */
    public double unevennessKm(double routeKm) {
        return Math.sqrt(Math.max(0, covarianceKm2(routeKm, routeKm)));
    }

    /** The covariance of the conversion's errors at two points, whose diagonal is {@link #unevennessKm} squared. */
    public double covarianceKm2(double routeKm, double otherKm) {
        return unevenness.covarianceKm2(routeKm, otherKm);
    }

    /**
     * What to add to an answer at a point, and the doubt that the conversion then has. Between two learnt corrections
     * the conductor is as uneven as ever, so on a line without any this is nothing, give or take {@link #unevennessKm}.
     */
    public Calibration.Value correctionKm(double routeKm) {
        double km = Math.max(0, Math.min(corrections.lastKey(), routeKm));
        Map.Entry<Double, Calibration.Value> from = corrections.floorEntry(km);
        Map.Entry<Double, Calibration.Value> to = corrections.ceilingEntry(km);
        double share = from.getKey().equals(to.getKey()) ? 0 : (km - from.getKey()) / (to.getKey() - from.getKey());
        return new Calibration.Value(
                (1 - share) * from.getValue().value() + share * to.getValue().value(),
                Math.hypot(
                        (1 - share) * from.getValue().sigma()
                                + share * to.getValue().sigma(),
                        unevenness.betweenKm(from.getKey(), to.getKey(), share)));
    }

    /**
     * The line as its waves see it: lengths in expected conductor kilometres, speeds to match, and no towers. Its own
     * profile converts nothing, and has this one's {@link #lengthSigma}.
     */
    public Line straightened() {
        Calibration.Value doubt = new Calibration.Value(1, lengthSigma());
        return line.withoutTowers()
                .withSections(straightSections)
                .withCalibration(
                        line.calibration().withCorrections(Map.of()).with(Calibration.CONDUCTOR_STRETCH, doubt));
    }

    /** A candidate that was found on the {@link #straightened} line, in route kilometres. */
    public Candidate onRoute(Candidate found) {
        Evidence seen = found.evidence();
        Double speed = seen.speedKmPerMs();
        double routeShare = alongRouteKm[pieces.size()] / alongConductorKm[pieces.size()];
        return found.estimate()
                .map(place -> found.withPlace(onRoute(place)))
                .orElse(found)
                .withAlternatives(
                        found.alternatives().stream().map(this::onRoute).toList())
                .withEvidence(new Evidence(
                        speed == null ? null : Double.valueOf(speed * routeShare),
                        seen.clockOffsetUs(),
                        seen.fronts(),
                        seen.figures(),
                        seen.curves(),
                        seen.weight()));
    }

    private Estimate onRoute(Estimate place) {
        double plainKm = routeKm(place.distanceKm());
        Calibration.Value correction = correctionKm(plainKm);
        double km = plainKm + correction.value();
        double marginKm = Estimate.SIGMAS * correction.sigma();
        return new Estimate(
                Estimate.onLine(line, km),
                Estimate.onLine(line, km - Math.hypot(plainKm - routeKm(place.lowKm()), marginKm)),
                Estimate.onLine(line, km + Math.hypot(routeKm(place.highKm()) - plainKm, marginKm)));
    }

    /** A stated speed keeps the section's travel time; only a learnt stretch changes that. */
    private static Section straight(Section section, double describedKm, double stretch) {
        double km = section.conductorKm() == null ? describedKm : section.conductorKm();
        Double speed = section.speedKmPerMs();
        return new Section(
                km * stretch,
                speed == null ? null : Double.valueOf(speed * (km / section.lengthKm())),
                section.overhead(),
                section.cable(),
                km * stretch,
                section.sequence());
    }
}
