package org.bewley.engine.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

    /** An engineering estimate of how many stretches of country, each with its own slopes and sag, a line crosses. */
    private static final int STRETCHES = 10;

    private final Line line;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<Section> straightSections = new ArrayList<>();
    private final Optional<Calibration.Value> learnt;

    /** Distances from the first terminal to the ends of the pieces. */
    private final double[] alongRouteKm;

    private final double[] alongConductorKm;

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
    }

    public static ConductorProfile of(Line line) {
        return new ConductorProfile(line);
    }

    /** The expected length of conductor from the first terminal to a point of the route. */
    public double conductorKm(double routeKm) {
        return interpolate(alongRouteKm, alongConductorKm, routeKm);
    }

    /** The inverse of {@link #conductorKm}. */
    public double routeKm(double conductorKm) {
        return interpolate(alongConductorKm, alongRouteKm, conductorKm);
    }

    /**
     * The relative standard deviation of the whole conductor's length. For a cable with neither a measured length nor a
     * stated speed it includes the doubt of the permittivity, which a wave cannot tell from length.
     */
    public double lengthSigma() {
        return learnt.map(stretch -> stretch.sigma() / stretch.value())
                .orElseGet(() -> Math.max(MEASURED_SIGMA, sigmaKm(line.lengthKm(), 0, 0) / line.lengthKm()));
    }

    /** The standard deviation of the conversion at a point, even if the whole length were known. Zero at both ends. */
    public double unevennessKm(double routeKm) {
        double nearKm = Math.min(routeKm, line.lengthKm() - routeKm);
        if (nearKm <= 0) {
            return 0;
        }
        // Within one stretch of an end, errors add up in step rather than at random, and so are still small.
        double reach = 2 * nearKm / stretchKm();
        return sigmaKm(routeKm, routeKm / line.lengthKm(), 1 + Math.expm1(-reach) / reach);
    }

    /**
     * The line as its waves see it: lengths in expected conductor kilometres, speeds to match, and no towers. Its own
     * profile converts nothing, and has this one's {@link #lengthSigma}.
     */
    public Line straightened() {
        Calibration.Value doubt = new Calibration.Value(1, lengthSigma());
        return line.withoutTowers()
                .withSections(straightSections)
                .withCalibration(line.calibration().with(Calibration.CONDUCTOR_STRETCH, doubt));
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
        double km = routeKm(place.distanceKm());
        double marginKm = Estimate.SIGMAS * unevennessKm(km);
        return new Estimate(
                Estimate.onLine(line, km),
                Estimate.onLine(line, km - Math.hypot(km - routeKm(place.lowKm()), marginKm)),
                Estimate.onLine(line, km + Math.hypot(routeKm(place.highKm()) - km, marginKm)));
    }

    /**
     * The standard deviation of the conductor's length up to a point, less a share of the whole conductor's. Overhead
     * and cable each have one common error; the local errors are a random walk, whose variance counts by a weight.
     * The common errors already include what the local ones add to the whole length.
     */
    private double sigmaKm(double routeKm, double share, double localWeight) {
        double overheadKm = 0;
        double cableKm = 0;
        double localVariance = 0;
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            double beforeKm = Math.max(0, Math.min(piece.routeKm(), routeKm - alongRouteKm[i]));
            double commonKm = piece.slack().commonSigma() * (beforeKm - share * piece.routeKm());
            overheadKm += piece.cable() ? 0 : commonKm;
            cableKm += piece.cable() ? commonKm : 0;
            double local = piece.slack().localSigma();
            localVariance += local
                    * local
                    * (beforeKm * (1 - share) * (1 - share) + (piece.routeKm() - beforeKm) * share * share);
        }
        return Math.sqrt(overheadKm * overheadKm + cableKm * cableKm + localWeight * localVariance * stretchKm());
    }

    private double stretchKm() {
        return line.lengthKm() / STRETCHES;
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
                km * stretch);
    }

    /** Piecewise linear, and continued straight beyond the ends. */
    private static double interpolate(double[] from, double[] to, double at) {
        int found = Arrays.binarySearch(from, at);
        int i = Math.max(0, Math.min(from.length - 2, found >= 0 ? found : -found - 2));
        return to[i] + (at - from[i]) * ((to[i + 1] - to[i]) / (from[i + 1] - from[i]));
    }
}
