package org.bewley.benchmarks.accuracy;

import java.util.Random;
import org.bewley.benchmarks.Events;
import org.bewley.engine.simulation.BuiltLine;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Operation;
import org.bewley.model.recording.ClockQuality;

/** Draws random scenarios on the benchmarks' lines. All but the electrode line are built anew, as in service. */
record ScenarioSampler(Random random) {
    /** Round figures from physics, which only size the records. */
    private static final double OVERHEAD_KM_PER_MS = 295;

    private static final double CABLE_KM_PER_MS = 185;

    /** A record lasts this many round trips, as those of {@code bewley simulate --in-service} do, and at least 3 ms. */
    private static final double ROUND_TRIPS = 1.2;

    private static final double SHORTEST_MS = 3;

    double oneOf(double... values) {
        return values[random.nextInt(values.length)];
    }

    Scenario fault(String lineId, double rateHz) {
        return fault(built(lineId), rateHz);
    }

    Scenario fault(String lineId, Operation operation, double rateHz) {
        return fault(BuiltLine.draw(built(lineId).line().withOperation(operation), random.nextLong()), rateHz);
    }

    /** A cable has no towers and no lightning, and its faults are to the sheath. */
    Scenario cableFault(String lineId, double rateHz) {
        BuiltLine built = BuiltLine.draw(Events.line(lineId), random.nextLong());
        return on(built, new Incident.Fault(anywhere(built.line()), pole(), random.nextDouble(0.1, 20)), rateHz);
    }

    /** On an ideal line that differs a little from its description. One fault in three is nearly solid. */
    Scenario electrodeFault(String lineId, Instrument instrument) {
        Line line = Events.line(lineId);
        double ohms = random.nextInt(3) == 0 ? Math.pow(10, random.nextDouble(-1, 1)) : random.nextDouble(100);
        Incident fault = new Incident.Fault(anywhere(line), FaultType.CONDUCTOR_TO_GROUND, ohms);
        return Scenario.of(line, fault, instrument.withSnrDb(50)).varied(random);
    }

    /** Next to a station or in the very middle, and solid or of high resistance. */
    Scenario awkward(String lineId, double rateHz) {
        BuiltLine built = built(lineId);
        double nearEnd = random.nextDouble(0.003, 0.025);
        double share = oneOf(nearEnd, 1 - nearEnd, random.nextDouble(0.49, 0.51));
        return on(built, new Incident.Fault(share * built.line().lengthKm(), anyType(), oneOf(0.1, 100, 500)), rateHz);
    }

    /** Lightning that does not flash over. */
    Scenario stroke(String lineId, double rateHz) {
        BuiltLine built = built(lineId);
        return on(
                built,
                new Incident.Stroke(anywhere(built.line()), random.nextBoolean(), -random.nextDouble(2, 4)),
                rateHz);
    }

    /** A fault beyond either station of one of these lines. */
    Scenario external(double rateHz, String... lineIds) {
        End beyond = random.nextBoolean() ? End.FIRST : End.SECOND;
        return on(
                built(lineIds[random.nextInt(lineIds.length)]),
                new Incident.ExternalFault(beyond, anyType(), random.nextDouble(20)),
                rateHz);
    }

    Scenario sometimesFreeClocks(Scenario scenario) {
        if (random.nextBoolean()) {
            return scenario;
        }
        Instrument instrument = scenario.instruments().first();
        return scenario.withInstrument(End.FIRST, instrument.withClock(ClockQuality.UNKNOWN, 0))
                .withInstrument(End.SECOND, instrument.withClock(ClockQuality.UNKNOWN, random.nextDouble(-5000, 5000)));
    }

    Scenario wrongClock(Scenario scenario) {
        return scenario.withInstrument(
                End.SECOND,
                scenario.instruments()
                        .second()
                        .withClock(ClockQuality.LOCKED, oneOf(-1, 1) * random.nextDouble(8, 80)));
    }

    private BuiltLine built(String lineId) {
        return Events.inService(lineId, random.nextLong());
    }

    private Scenario fault(BuiltLine built, double rateHz) {
        return built.fault(instrument(built.line(), rateHz), random.nextLong());
    }

    private Scenario on(BuiltLine built, Incident incident, double rateHz) {
        return built.onDay(random.nextLong()).scenario(incident, instrument(built.line(), rateHz), random.nextLong());
    }

    private Instrument instrument(Line line, double rateHz) {
        double transitMs = line.sections().stream()
                .mapToDouble(section ->
                        section.lengthKm() / (section.cable() == null ? OVERHEAD_KM_PER_MS : CABLE_KM_PER_MS))
                .sum();
        return Instrument.of(rateHz, Math.max(SHORTEST_MS, ROUND_TRIPS * 2 * transitMs))
                .withSnrDb(random.nextDouble(45, 60));
    }

    /** Anywhere but the outer 3% of the line. */
    private double anywhere(Line line) {
        return line.lengthKm() * random.nextDouble(0.03, 0.97);
    }

    private FaultType pole() {
        return random.nextBoolean() ? FaultType.POSITIVE_TO_GROUND : FaultType.NEGATIVE_TO_GROUND;
    }

    private FaultType anyType() {
        return random.nextInt(3) == 0 ? FaultType.POLE_TO_POLE : pole();
    }
}
