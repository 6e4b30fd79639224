package org.bewley.engine.simulation;

import java.util.EnumSet;
import java.util.Set;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;

/**
 * A DC line as it was built, which differs from its description in ways that a seed decides. Its terrain, plant and
 * sensors stay the same from one event to the next. Immutable. All ranges are engineering estimates.
 *
 * <pre>{@code
 * BuiltLine built = BuiltLine.draw(BuiltLine.overHills(line, seed), seed);
 * Scenario scenario = built.fault(Instrument.of(1e6, 4), eventSeed);
 * Observation records = Simulator.run(scenario);
 * }</pre>
 */
public final class BuiltLine {
    /** Temperature moves the sag by up to this share. */
    private static final double DAILY_SAG = 0.08;

    private static final double REDUCED_VOLTAGE = 0.7;
    private static final double REDUCED_DAYS = 0.2;

    /** Of random faults. Low resistances and ground faults are drawn more often, as they occur. */
    private static final double LEAST_OHMS = 2;

    private static final double MOST_OHMS = 200;
    private static final double BETWEEN_POLES = 0.2;
    private static final double BY_LIGHTNING = 0.25;

    private final Line line;
    private final Set<Effect> effects;
    private final long seed;
    private final double sagFactor;
    private final double voltageShare;

    private BuiltLine(Line line, Set<Effect> effects, long seed, double sagFactor, double voltageShare) {
        this.line = line;
        this.effects = effects;
        this.seed = seed;
        this.sagFactor = sagFactor;
        this.voltageShare = voltageShare;
    }

    /** With every effect. */
    public static BuiltLine draw(Line line, long seed) {
        return draw(line, EnumSet.allOf(Effect.class), seed);
    }

    /**
     * On an average day, at its rated voltage.
     *
     * @throws IllegalArgumentException unless the line is a DC bipole or monopole
     */
    public static BuiltLine draw(Line line, Set<Effect> effects, long seed) {
        if (line.kind() != LineKind.DC_BIPOLE && line.kind() != LineKind.DC_MONOPOLE) {
            throw new IllegalArgumentException(
                    "the effects of service are simulated on a dc-bipole or a dc-monopole, and line " + line.id()
                            + " is " + line.kind().key());
        }
        return new BuiltLine(line, Set.copyOf(effects), seed, 1, 1);
    }

    /** A description with a new tower table, whose elevations cross plains, hills and mountains. */
    public static Line overHills(Line line, long seed) {
        return line.withTowers(Hills.towers(line, new Draws(seed, "hills")));
    }

    public Line line() {
        return line;
    }

    /** With another day's sag, and perhaps its reduced voltage. */
    public BuiltLine onDay(long daySeed) {
        Draws day = new Draws(daySeed, "day");
        double sag = day.within(DAILY_SAG);
        boolean reduced = day.chance(REDUCED_DAYS) && has(Effect.REDUCED_VOLTAGE) && hasThyristors(End.FIRST);
        return new BuiltLine(line, effects, seed, sag, reduced ? REDUCED_VOLTAGE : 1);
    }

    /** Running at a share of its rated voltage. */
    public BuiltLine atVoltage(double share) {
        if (!(share > 0 && share <= 1)) {
            throw new IllegalArgumentException(
                    "the share of the rated voltage must be above 0 and at most 1, not " + share);
        }
        return new BuiltLine(line, effects, seed, sagFactor, share);
    }

    /** The true length of conductor from the first terminal to a point of the route. */
    public double conductorKm(double routeKm) {
        return Terrain.of(this).conductorKm(routeKm);
    }

    /** A random line fault on a random day. The scenario's incident tells where it is, and of what kind. */
    public Scenario fault(Instrument instrument, long eventSeed) {
        Draws event = new Draws(eventSeed, "fault");
        double km = event.between(0, line.lengthKm());
        double ohms = event.decades(LEAST_OHMS, MOST_OHMS);
        FaultType grounded = event.oneOf(Poles.groundFaults(line));
        Incident incident = event.chance(BY_LIGHTNING)
                ? new Incident.Flashover(new Incident.Fault(km, grounded, ohms), -event.between(4, 15))
                : new Incident.Fault(
                        km,
                        Poles.areBothLive(line) && event.chance(BETWEEN_POLES) ? FaultType.POLE_TO_POLE : grounded,
                        ohms);
        return onDay(eventSeed).scenario(incident, instrument, eventSeed);
    }

    /** A chosen incident on this day. The seed decides the arc, the controls' timing, the spikes and the noise. */
    public Scenario scenario(Incident incident, Instrument instrument, long eventSeed) {
        return Scenario.of(line, incident, instrument).withSeed(eventSeed).on(this);
    }

    boolean has(Effect effect) {
        return effects.contains(effect);
    }

    /** A converter without a series capacitance is taken for a thyristor bridge, and any other for a modular one. */
    boolean hasThyristors(End end) {
        Boundary boundary = line.terminal(end).boundary();
        return boundary == null
                || boundary.converter() == null
                || boundary.converter().uf() == null;
    }

    Draws draws(String topic) {
        return new Draws(seed, topic);
    }

    double sagFactor() {
        return sagFactor;
    }

    double voltageShare() {
        return voltageShare;
    }
}
