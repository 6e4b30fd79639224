package org.bewley.engine.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bewley.engine.network.Seeds.Seed;
import org.bewley.engine.network.TimeEstimator.Expected;
import org.bewley.model.event.Evidence;
import org.hipparchus.special.Erf;

/** One account of an incident: a source, the path to each station, and the stations whose times are wrong. */
final class Explanation {
    /** The doubt of the start time and of the place before any measurement: far more than any line's travel time. */
    private static final double FLAT_US = 1e5;

    private static final String START = "start";
    private static final String PLACE = "place";

    /** A bus's capacitance delays a front that crosses it, by this with a like doubt. Tuned on the simulated networks. */
    private static final double BUS_DELAY_US = 0.3;

    /** Reactors turn a front into a ramp, whose start is seen late by about this. An engineering estimate. */
    private static final double REACTOR_DELAY_US = 25;

    final Source source;
    final TimeEstimator times = new TimeEstimator();

    /** The later fronts that were matched. */
    final List<Evidence.Front> echoes = new ArrayList<>();

    private final Seed seed;
    private final List<StationFront> fronts;

    /** The node by which the waves leave for each station whose time is right. */
    private final Map<StationFront, Node> exits = new LinkedHashMap<>();

    private double logLikelihood;

    /** What is known besides the first fronts' times. */
    private double logFactors;

    /** The part of the leg from which those paths are the quickest. */
    private double lowUs;

    private double highUs;

    Explanation(Seed seed, List<StationFront> fronts) {
        this(seed, seed.source(), fronts);
    }

    private Explanation(Seed seed, Source source, List<StationFront> fronts) {
        this.seed = seed;
        this.source = source;
        this.fronts = fronts;
        Leg leg = source.leg();
        highUs = leg == null ? 0 : leg.travelUs;
        StationFront anchor = seed.anchor();
        StationFront partner = seed.partner();
        believe(anchor, seed.exit(), arrival(anchor, seed.exit()));
        logLikelihood = anchor.rightShare() > 0 ? Math.log(anchor.rightShare()) : 0;
        if (partner != null && leg != null) {
            // Its time only fixes the place, so it cannot disagree.
            Doubtful arrival = arrival(partner, leg.end);
            logLikelihood +=
                    Math.log(partner.rightShare()) + times.expect(arrival).logDensity(partner.us, partner.sigmaUs());
            believe(partner, leg.end, arrival);
        }
        fronts.stream()
                .filter(front -> !front.equals(anchor) && !front.equals(partner))
                .sorted(Comparator.comparingDouble(front -> source.usTo(front.paths)))
                .forEach(front -> weigh(front, exitTowards(front)));
    }

    /** The same account, with the source held near a point of its leg. */
    Explanation near(double atUs, double sigmaUs) {
        Leg leg = source.leg();
        if (leg == null) {
            return this;
        }
        Explanation moved = new Explanation(seed, Source.on(leg, atUs), fronts);
        moved.multiply(logFactors);
        // A window of height 1 on the place, so that the weight is that of this part of the leg.
        moved.logLikelihood += moved.place().logDensity(atUs, sigmaUs) + Math.log(sigmaUs * Math.sqrt(2 * Math.PI));
        moved.times.measure(moved.position(), atUs, sigmaUs);
        return moved;
    }

    private Node exitTowards(StationFront front) {
        return exits.getOrDefault(front, seed.partner() == null ? seed.exit() : source.exitTowards(front.paths));
    }

    /** Believes a station if its time is more probably right than wrong. */
    private void weigh(StationFront front, Node exit) {
        Doubtful arrival = arrival(front, exit);
        Expected expected = times.expect(arrival);
        double right = Math.log(front.rightShare()) + expected.logDensity(front.us, front.sigmaUs());
        if (right > front.logWrong(front.us - expected.us()) && allows(front, exit)) {
            logLikelihood += right;
            believe(front, exit, arrival);
        } else {
            logLikelihood += front.logWrong(front.us - expected.us());
        }
    }

    private boolean allows(StationFront front, Node exit) {
        Leg leg = source.leg();
        double switchUs = leg == null ? 0 : Seeds.switchUs(leg, front);
        return leg == null || (exit.equals(leg.start) ? switchUs > lowUs + 1e-6 : switchUs < highUs - 1e-6);
    }

    private void believe(StationFront front, Node exit, Doubtful arrival) {
        times.measure(arrival, front.us, front.sigmaUs());
        exits.put(front, exit);
        Leg leg = source.leg();
        if (leg != null && exit.equals(leg.start)) {
            highUs = Math.min(highUs, Seeds.switchUs(leg, front));
        } else if (leg != null) {
            lowUs = Math.max(lowUs, Seeds.switchUs(leg, front));
        }
    }

    /** When the first front reaches a station. */
    private Doubtful arrival(StationFront front, Node exit) {
        Doubtful time = travelTo(exit)
                .addUs(seed.anchor().us - source.usVia(seed.exit(), seed.anchor().paths))
                .add(START, FLAT_US);
        Node node = exit;
        for (Leg leg : front.paths.legsFrom(exit)) {
            if (node.station() && (source.leg() != null || !node.equals(source.start()))) {
                double delayUs = node.hasReactors() ? REACTOR_DELAY_US : BUS_DELAY_US;
                time.addUs(delayUs).add(node, delayUs);
            }
            time.travel(leg, leg.travelUs);
            node = leg.opposite(node);
        }
        return time;
    }

    /** The time from the source to an end of its leg. */
    Doubtful travelTo(Node exit) {
        Leg leg = source.leg();
        return leg == null
                ? new Doubtful(0)
                : new Doubtful(0)
                        .travel(leg, source.usTo(exit))
                        .add(PLACE, exit.equals(leg.start) ? FLAT_US : -FLAT_US);
    }

    /** How much a time grows as the source moves along its leg by a microsecond. */
    static double perPlaceUs(Doubtful time) {
        return Math.rint(time.effectUs(PLACE) / FLAT_US);
    }

    private Doubtful position() {
        return new Doubtful(source.atUs()).add(PLACE, source.leg() == null ? 0 : FLAT_US);
    }

    /** The source's nominal travel time from its leg's start. */
    Expected place() {
        return times.expect(position());
    }

    /** Whether nothing fixes the place between {@link #lowUs} and {@link #highUs}. */
    boolean isOpen() {
        return place().sigmaUs() > FLAT_US / 100;
    }

    double lowUs() {
        return lowUs;
    }

    double highUs() {
        return highUs;
    }

    boolean believes(StationFront front) {
        return exits.containsKey(front);
    }

    /** A station's time less the expected one. */
    double residualUs(StationFront front) {
        Source at = likeliest();
        Node exit = exits.getOrDefault(front, at.exitTowards(front.paths));
        return front.us - times.expect(arrival(front, exit)).us();
    }

    Source likeliest() {
        Leg leg = source.leg();
        return leg == null ? source : Source.on(leg, isOpen() ? (lowUs + highUs) / 2 : place().us());
    }

    void multiply(double logFactor) {
        logFactors += logFactor;
    }

    /** The logarithm of a weight that is in proportion to the probability, with every kilometre as likely as any other. A bus counts as one. */
    double logWeight() {
        Leg leg = source.leg();
        if (leg == null) {
            return logLikelihood + logFactors;
        }
        Expected place = place();
        double scale = Math.sqrt(2 * place.variance());
        double inside = Erf.erf((lowUs - place.us()) / scale, (highUs - place.us()) / scale) / 2;
        return logLikelihood
                + logFactors
                + Math.log(Math.max(0, inside) * FLAT_US * Math.sqrt(2 * Math.PI) * leg.kmPerUs());
    }

    /** Equal for accounts that differ only in the seed that they grew from. */
    Object key() {
        Leg leg = source.leg();
        return List.of(leg == null ? source.start() : leg, exits);
    }
}
