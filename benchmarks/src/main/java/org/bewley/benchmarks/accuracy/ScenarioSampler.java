package org.bewley.benchmarks.accuracy;

import java.util.Random;
import org.bewley.benchmarks.Events;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.ClockQuality;

/** Draws the parts of random scenarios. */
record ScenarioSampler(Random random) {
    double oneOf(double... values) {
        return values[random.nextInt(values.length)];
    }

    FaultType pole() {
        return random.nextBoolean() ? FaultType.POSITIVE_TO_GROUND : FaultType.NEGATIVE_TO_GROUND;
    }

    Scenario fault(String lineId, double mostOhms, Instrument instrument) {
        return groundFault(lineId, anyType(), mostOhms, instrument);
    }

    /** Anywhere but the outer 3% of the line. One fault in three is nearly solid. */
    Scenario groundFault(String lineId, FaultType type, double mostOhms, Instrument instrument) {
        Line line = Events.line(lineId);
        double ohms = random.nextInt(3) == 0 ? Math.pow(10, random.nextDouble(-1, 1)) : random.nextDouble(mostOhms);
        return Scenario.of(
                line, new Incident.Fault(line.lengthKm() * random.nextDouble(0.03, 0.97), type, ohms), instrument);
    }

    /** Mostly at a station's door or in the very middle, and solid or of high resistance. */
    Scenario awkward(String lineId, Instrument instrument) {
        Line line = Events.line(lineId);
        double nearEnd = random.nextDouble(0.003, 0.025);
        double share = oneOf(nearEnd, 1 - nearEnd, random.nextDouble(0.49, 0.51), random.nextDouble(0.03, 0.97));
        return Scenario.of(
                line, new Incident.Fault(share * line.lengthKm(), anyType(), oneOf(0.1, 100, 500)), instrument);
    }

    Scenario freeClocks(Scenario scenario) {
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

    Scenario sometimesStruck(Scenario scenario) {
        return scenario.incident() instanceof Incident.Fault fault && random.nextInt(4) == 0
                ? Scenario.of(
                        scenario.line(),
                        new Incident.Flashover(fault, -random.nextDouble(8, 20)),
                        scenario.instruments().first())
                : scenario;
    }

    /** An external fault, a stroke without flashover, or noise. */
    Scenario noLineFault() {
        Instrument instrument = Instrument.of(200e3, 3).withSnrDb(oneOf(35, 50));
        Line line = Events.line(random.nextBoolean() ? "two-ends" : "one-end");
        Line uhv = Events.line("uhv-two-ends");
        return switch (random.nextInt(5)) {
            case 0 -> Scenario.of(line, new Incident.Nothing(), instrument);
            case 1 ->
                Scenario.of(
                        uhv,
                        new Incident.Stroke(
                                uhv.lengthKm() * random.nextDouble(0.03, 0.97),
                                random.nextBoolean(),
                                -random.nextDouble(2, 4)),
                        Instrument.of(500e3, 11).withSnrDb(55));
            default ->
                Scenario.of(
                        line,
                        new Incident.ExternalFault(
                                random.nextBoolean() ? End.FIRST : End.SECOND, anyType(), random.nextDouble(20)),
                        instrument.withSnrDb(50));
        };
    }

    private FaultType anyType() {
        return random.nextInt(3) == 0 ? FaultType.POLE_TO_POLE : pole();
    }
}
