package org.bewley.benchmarks.accuracy;

import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import org.bewley.engine.Engine;
import org.bewley.engine.physics.Build;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;

/** A kind of random event on Bewley's own simulator, on a line that differs from its description as in service. */
enum Family {
    TWO_ENDED,
    TWO_ENDED_LOCKED,
    WRONG_CLOCK,
    AWKWARD,
    SINGLE_ENDED,
    LONG_CONDUCTOR,
    UHV_10KHZ,
    UHV_TWO_ENDED,
    CABLE,
    HYBRID,
    ELECTRODE,
    NOT_ON_LINE;

    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The same number always gives the same event. */
    Trial trial(int number, Engine engine) {
        Random random = new Random(new SplittableRandom(31L * number + key().hashCode()).nextLong());
        Scenario scenario = scenario(random).varied(random);
        FaultEvent result = engine.locate(key() + "/" + number, Simulator.run(scenario));
        Incident incident =
                scenario.incident() instanceof Incident.Flashover flashover ? flashover.fault() : scenario.incident();
        double lineKm = scenario.line().lengthKm();
        if (incident instanceof Incident.Fault fault) {
            return new Trial(
                    key(),
                    result.id(),
                    lineKm,
                    Verdict.LINE_FAULT,
                    fault.distanceKm(),
                    fault.type(),
                    fault.ohms(),
                    result);
        }
        if (incident instanceof Incident.Stroke stroke) {
            return new Trial(
                    key(), result.id(), lineKm, Verdict.DISTURBANCE, stroke.distanceKm(), null, Double.NaN, result);
        }
        return new Trial(
                key(),
                result.id(),
                lineKm,
                incident instanceof Incident.ExternalFault ? Verdict.EXTERNAL_FAULT : Verdict.NO_EVENT,
                Double.NaN,
                null,
                Double.NaN,
                result);
    }

    private Scenario scenario(Random random) {
        ScenarioSampler sampler = new ScenarioSampler(random);
        return switch (this) {
            case TWO_ENDED ->
                sampler.freeClocks(
                        sampler.fault("two-ends", 300, Instrument.of(200e3, 3).withSnrDb(sampler.oneOf(40, 50, 60))));
            case TWO_ENDED_LOCKED ->
                sampler.fault("two-ends", 400, Instrument.of(1e6, 2.2).withSnrDb(sampler.oneOf(40, 50, 60)));
            case WRONG_CLOCK ->
                sampler.wrongClock(
                        sampler.fault("two-ends", 200, Instrument.of(500e3, 3).withSnrDb(50)));
            case AWKWARD ->
                sampler.freeClocks(sampler.awkward(
                        "two-ends",
                        Instrument.of(sampler.oneOf(50e3, 100e3, 200e3), 3).withSnrDb(sampler.oneOf(35, 45))));
            case SINGLE_ENDED ->
                sampler.fault("one-end", 200, Instrument.of(200e3, 2.5).withSnrDb(sampler.oneOf(35, 45, 60)));
            case LONG_CONDUCTOR ->
                sampler.fault("one-end", 200, Instrument.of(200e3, 2.5).withSnrDb(55))
                        .withBuild(new Build(random.nextDouble(1, 1.025), 1, 1, 1, 1, 0.5));
            case UHV_10KHZ -> sampler.groundFault("uhv", FaultType.POSITIVE_TO_GROUND, 100, Instrument.of(10e3, 20));
            case UHV_TWO_ENDED ->
                sampler.sometimesStruck(sampler.fault(
                        "uhv-two-ends", 500, Instrument.of(500e3, 11).withSnrDb(55)));
            case CABLE ->
                sampler.groundFault(
                        "cable", sampler.pole(), 20, Instrument.of(500e3, 3).withSnrDb(55));
            case HYBRID ->
                sampler.groundFault(
                        "hybrid", sampler.pole(), 50, Instrument.of(500e3, 3).withSnrDb(55));
            case ELECTRODE ->
                sampler.groundFault(
                        "electrode",
                        FaultType.CONDUCTOR_TO_GROUND,
                        100,
                        Instrument.of(1e6, 1.2).withSnrDb(50));
            case NOT_ON_LINE -> sampler.noLineFault();
        };
    }
}
