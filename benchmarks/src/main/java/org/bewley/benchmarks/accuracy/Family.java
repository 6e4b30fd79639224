package org.bewley.benchmarks.accuracy;

import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import org.bewley.engine.Engine;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Operation;
import org.bewley.model.recording.Observation;

/** A kind of random event on Bewley's own simulator. Each event has a newly built line. */
enum Family {
    TWO_ENDED,
    WRONG_CLOCK,
    AWKWARD,
    ONE_ENDED,
    SYMMETRIC_MONOPOLE,
    NO_TOWER_TABLE,
    LONG_THYRISTOR,
    SLOW_RECORDER,
    COUPLERS,
    EARTH_RETURN,
    METALLIC_RETURN,
    DC_MONOPOLE,
    ONE_RECORDED_POLE,
    RECORDER_PER_POLE,
    CABLE,
    HYBRID,
    ELECTRODE,
    LIGHTNING,
    EXTERNAL;

    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The same number always gives the same event. */
    Trial trial(int number, Engine engine) {
        Random random = new Random(new SplittableRandom(31L * number + key().hashCode()).nextLong());
        Scenario scenario = scenario(new ScenarioSampler(random));
        Observation event = new Observation(
                described(scenario.line()), Simulator.run(scenario).records());
        FaultEvent result = engine.locate(key() + "/" + number, event);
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
        return new Trial(key(), result.id(), lineKm, Verdict.EXTERNAL_FAULT, Double.NaN, null, Double.NaN, result);
    }

    /** What the locator is told of a line. It must find from the records how a bipole runs. */
    private Line described(Line built) {
        return (this == NO_TOWER_TABLE ? built.withoutTowers() : built).withOperation(null);
    }

    private Scenario scenario(ScenarioSampler sampler) {
        return switch (this) {
            case TWO_ENDED -> sampler.sometimesFreeClocks(sampler.fault("bipole", 500e3));
            case WRONG_CLOCK -> sampler.wrongClock(sampler.fault("bipole", 500e3));
            case AWKWARD -> sampler.sometimesFreeClocks(sampler.awkward("two-ends", sampler.oneOf(100e3, 200e3)));
            case ONE_ENDED -> sampler.fault("one-end", 200e3);
            case SYMMETRIC_MONOPOLE -> sampler.fault("two-ends", 1e6);
            case NO_TOWER_TABLE -> sampler.fault("bipole", 500e3);
            case LONG_THYRISTOR -> sampler.fault("long-thyristor", 500e3);
            case SLOW_RECORDER -> sampler.sometimesFreeClocks(sampler.fault("thyristor", sampler.oneOf(30e3, 50e3)));
            case COUPLERS -> sampler.fault("couplers", 1e6);
            case EARTH_RETURN -> sampler.fault("thyristor", Operation.EARTH_RETURN, 500e3);
            case METALLIC_RETURN -> sampler.fault("thyristor", Operation.METALLIC_RETURN, 500e3);
            case DC_MONOPOLE, ONE_RECORDED_POLE, RECORDER_PER_POLE, HYBRID -> sampler.fault(key(), 500e3);
            case CABLE -> sampler.cableFault("cable", 500e3);
            case ELECTRODE -> sampler.electrodeFault("electrode", Instrument.of(1e6, 1.2));
            case LIGHTNING -> sampler.stroke("thyristor", 500e3);
            case EXTERNAL -> sampler.external(500e3, "bipole", "two-ends", "one-end", "thyristor");
        };
    }
}
