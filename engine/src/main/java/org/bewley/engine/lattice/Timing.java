package org.bewley.engine.lattice;

import java.util.Arrays;
import java.util.List;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.grid.End;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Section;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a hypothesis's times: the travel time of each leg, the error of each first front, and the delay of
 * a reflection at a terminal. Every lag is a sum of these, so each front refines them by one step of a Kalman filter.
 */
final class Timing {
    /** The fault's place starts out this many section lengths uncertain, which is flat over the section. */
    private static final double FLAT_PRIOR = 3;
    /** About a nanofarad of stray capacitance behind the surge impedance delays each reflection by this. */
    private static final double BOUNCE_US = 0.35;
    /** A boundary reshapes an echo, which moves its edge by up to this share of the scale. Tuned on the simulated cases and field events. */
    private static final double BOUNCE_SCALE_SHARE = 0.05;
    /**
     * An inductive station's echo droops, which advances its edge by this times the rise squared over the time constant. Tuned on the
     * simulated cases and field events.
     */
    private static final double DROOP_ADVANCE = 0.8;
    /** An electrode's echo is mostly in the slower common mode: late by about this share of the travel time. Tuned on the simulated cases and field events. */
    private static final double ELECTRODE_DRAG = 0.014;
    /** The unknowns after the legs: two first fronts, the reflection, the ground mode's drag at two terminals, and its slowing of all echoes. */
    private static final int OTHERS = 6;
    /** With one pole in service, the earth makes echoes slower than first fronts by this share. Tuned on the simulated in-service lines. */
    private static final double MIXED_SLOWER = 0.008;

    private static final double MIXED_SLOWER_SIGMA = 0.008;
    /** The ground mode's edge is about this much slower than the line mode's. Tuned on the simulated cases and field events. */
    private static final double GROUND_SLOWER = 0.03;
    /**
     * Its drag on an echo is greatest when it comes this many scales later, and then reaches this share of a scale. Tuned on the simulated
     * cases and field events.
     */
    private static final double DRAG_PEAK_SCALES = 1.3;

    private static final double DRAG_SHARE = 0.2;

    private final Route route;
    private final double[] mean;
    private final double[][] covariance;

    private Timing(Route route, double[] mean, double[][] covariance) {
        this.route = route;
        this.mean = mean;
        this.covariance = covariance;
    }

    /** What the line's description says, before any echo. */
    static Timing prior(Route route, List<TerminalFronts> ends, double scaleUs) {
        int legs = route.legs();
        double[] mean = new double[legs + OTHERS];
        double[][] covariance = new double[mean.length][mean.length];
        for (int leg = 0; leg < legs; leg++) {
            mean[leg] = Route.travelUs(route.line(), route.section(leg));
            covariance[leg][leg] = square(route.travelSigmaUs(leg));
        }
        int near = route.faulted();
        double place = square(FLAT_PRIOR * mean[near]);
        double whole = covariance[near][near] / 4;
        mean[near] /= 2;
        mean[near + 1] /= 2;
        covariance[near][near] = whole + place;
        covariance[near + 1][near + 1] = whole + place;
        covariance[near][near + 1] = whole - place;
        covariance[near + 1][near] = whole - place;
        if (ends.stream().anyMatch(fronts -> fronts.sensor() == Sensor.ONE_POLE_VOLTAGE)) {
            slowEchoes(route, mean, covariance);
        }
        double jitterUs = 0;
        double riseUs = 0;
        for (TerminalFronts fronts : ends) {
            int error = firstFrontError(route, fronts.end());
            covariance[error][error] = square(fronts.firstSigmaUs());
            jitterUs = Math.max(jitterUs, fronts.sensor().jitterUs);
            riseUs += fronts.sensor().isDcVoltage() ? fronts.firstRiseUs() / ends.size() : 0;
        }
        double droop =
                0.5 / Reflections.openUs(route.line(), End.FIRST) + 0.5 / Reflections.openUs(route.line(), End.SECOND);
        double advanceUs = Math.min(scaleUs, DROOP_ADVANCE * square(riseUs) * droop);
        mean[legs + 2] = BOUNCE_US - advanceUs;
        covariance[legs + 2][legs + 2] =
                square(BOUNCE_US) + square(BOUNCE_SCALE_SHARE * scaleUs) + square(jitterUs) + square(advanceUs);
        if (route.line().kind() == LineKind.DC_ELECTRODE) {
            for (End end : End.values()) {
                mean[drag(route, end)] = ELECTRODE_DRAG * Route.travelUs(route.line());
                covariance[drag(route, end)][drag(route, end)] = square(mean[drag(route, end)] / 2);
            }
        }
        return new Timing(route, mean, covariance);
    }

    /** Makes the legs' times those of the echoes, which are all longer by one doubtful share. */
    private static void slowEchoes(Route route, double[] mean, double[][] covariance) {
        double[] perShare = mean.clone();
        perShare[slowing(route)] = 1;
        for (int i = 0; i < mean.length; i++) {
            mean[i] += MIXED_SLOWER * perShare[i];
            for (int j = 0; j < mean.length; j++) {
                covariance[i][j] += square(MIXED_SLOWER_SIGMA) * perShare[i] * perShare[j];
            }
        }
    }

    /** The logarithm that turns the broad normal prior of the place into an even one over the whole line. */
    static double logPlacePrior(Route route) {
        double share = route.section(route.faulted()).lengthKm() / route.line().lengthKm();
        return Math.log(share * FLAT_PRIOR * Math.sqrt(2 * Math.PI));
    }

    /** The weights that sum the unknowns to an echo's lag. */
    static double[] lagOf(Route route, LatticeEcho echo) {
        double[] weights = new double[route.legs() + OTHERS];
        for (int leg = 0; leg < route.legs(); leg++) {
            weights[leg] = echo.crossings()[leg];
        }
        weights[firstFrontError(route, echo.end())] = -1;
        weights[route.legs() + 2] = echo.bounces();
        int near = echo.crossings()[route.legTowards(echo.end())];
        int far = echo.crossings()[route.legTowards(echo.end().other())];
        weights[drag(route, echo.end())] =
                route.line().kind() == LineKind.DC_ELECTRODE ? (near == 0 && far > 0 ? 1 : 0) : near / 2.0;
        return weights;
    }

    /** The weights for the time from the first terminal's first front to the second's. */
    static double[] gapOf(Route route, @Nullable Clocks clocks) {
        double[] weights = new double[route.legs() + OTHERS];
        Arrays.fill(weights, 0, route.faulted() + 1, -1);
        Arrays.fill(weights, route.faulted() + 1, route.legs(), 1);
        weights[firstFrontError(route, End.FIRST)] = -1;
        weights[firstFrontError(route, End.SECOND)] = 1;
        // First fronts are not slowed as the echoes are. The recorded gap is near enough to say by how much.
        double travelUs = Route.travelUs(route.line());
        weights[slowing(route)] =
                clocks == null ? 0 : -Math.max(-travelUs, Math.min(travelUs, clocks.withinSecondUs()));
        return weights;
    }

    /**
     * This prior, allowing for a fault to ground where {@code placed} puts it. Such a fault turns ground mode into line
     * mode, and near a terminal that comes so soon after the fault's echo that it drags the edge later.
     */
    Timing withGroundDrag(Timing placed, EventFronts scene) {
        double[] newMean = mean.clone();
        double[][] newCovariance =
                Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
        for (TerminalFronts fronts : scene.ends()) {
            double lateUs = GROUND_SLOWER * 2 * Math.max(0, placed.legUs(route.legTowards(fronts.end())));
            double late = lateUs / (DRAG_PEAK_SCALES * scene.scaleUs());
            double dragUs = DRAG_SHARE * scene.scaleUs() * 2 * late / (1 + late * late);
            if (fronts.lead().trace().showsGroundMode() && !Route.isCable(section())) {
                int drag = drag(route, fronts.end());
                newMean[drag] = dragUs;
                newCovariance[drag][drag] = dragUs * dragUs;
            }
        }
        return new Timing(route, newMean, newCovariance);
    }

    double expectedUs(double[] weights) {
        return Vectors.dot(weights, mean);
    }

    double variance(double[] weights) {
        double sum = 0;
        for (int i = 0; i < mean.length; i++) {
            sum += weights[i] * Vectors.dot(covariance[i], weights);
        }
        return Math.max(0, sum);
    }

    /** What is known once a sum of the unknowns has been measured with the given variance. */
    Timing given(double[] weights, double measuredUs, double variance) {
        // Plain loops, and rows made one by one: Java's quick compiler is slow at lambdas and at two-dimensional
        // arrays.
        double[] gain = new double[mean.length];
        for (int i = 0; i < gain.length; i++) {
            gain[i] = Vectors.dot(covariance[i], weights);
        }
        double total = Vectors.dot(gain, weights) + variance;
        double surprise = measuredUs - expectedUs(weights);
        double[] newMean = new double[mean.length];
        double[][] newCovariance = new double[mean.length][];
        for (int i = 0; i < mean.length; i++) {
            newCovariance[i] = new double[mean.length];
            newMean[i] = mean[i] + gain[i] * surprise / total;
            for (int j = 0; j < mean.length; j++) {
                newCovariance[i][j] = covariance[i][j] - gain[i] * gain[j] / total;
            }
        }
        return new Timing(route, newMean, newCovariance);
    }

    double legUs(int leg) {
        return mean[leg];
    }

    /** By how many standard deviations the fault lies more than {@code slackUs} outside its section; 0 inside. */
    double outside(double slackUs) {
        int leg = mean[route.faulted()] < mean[route.faulted() + 1] ? route.faulted() : route.faulted() + 1;
        return Math.max(0, -slackUs - mean[leg]) / Math.sqrt(covariance[leg][leg]);
    }

    double distanceKm() {
        return route.startKm() + section().lengthKm() * mean[route.faulted()] / sectionUs();
    }

    double sigmaKm() {
        double[] gradient = new double[mean.length];
        gradient[route.faulted()] = mean[route.faulted() + 1];
        gradient[route.faulted() + 1] = -mean[route.faulted()];
        return Math.sqrt(variance(gradient)) * section().lengthKm() / square(sectionUs());
    }

    /** The speed along the conductor in the faulted section. */
    double speedKmPerMs() {
        return 1e3 * section().lengthKm() / sectionUs();
    }

    private Section section() {
        return route.section(route.faulted());
    }

    private double sectionUs() {
        return mean[route.faulted()] + mean[route.faulted() + 1];
    }

    private static int firstFrontError(Route route, End end) {
        return route.legs() + (end == End.FIRST ? 0 : 1);
    }

    private static int drag(Route route, End end) {
        return firstFrontError(route, end) + 3;
    }

    private static int slowing(Route route) {
        return route.legs() + OTHERS - 1;
    }

    static double square(double value) {
        return value * value;
    }
}
