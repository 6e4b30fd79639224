package org.bewley.engine.methods.waveletann;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.bewley.engine.physics.Build;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Line;

/** A simulated fault to learn from, on a line that differs from its description as one in service does. */
record Example(double distanceKm, VoltageDrop collapse) {
    private static final List<FaultType> TYPES =
            List.of(FaultType.POLE_TO_POLE, FaultType.POSITIVE_TO_GROUND, FaultType.NEGATIVE_TO_GROUND);

    /** Twice the paper's range. Low resistances are drawn more often, as they occur. */
    private static final double MOST_OHMS = 200;

    private static final double LEAST_SNR_DB = 50;
    private static final double MOST_SNR_DB = 70;

    /** Sag and slack make a conductor up to this share longer than its route; most are much closer. Tuned on the simulated training sets. */
    private static final double MOST_SLACK = 0.01;

    /** A twelve-pulse converter's ripple at 50 and at 60 Hz, up to this share of the voltage. */
    private static final double[] RIPPLE_HZ = {600, 720};

    private static final double MOST_RIPPLE = 0.006;

    /** Empty where the fault is too faint to be found. */
    static Optional<Example> simulate(ModelScope viewpoint, int samples, long seed) {
        Random random = new Random(seed);
        Line line = viewpoint.line();
        double km = random.nextDouble(line.lengthKm());
        Incident fault = new Incident.Fault(
                km, TYPES.get(random.nextInt(TYPES.size())), MOST_OHMS * Math.pow(random.nextDouble(), 2));
        Instrument instrument = Instrument.of(
                        viewpoint.rateHz(), 1e3 * (samples + VoltageDrop.LEAD) / viewpoint.rateHz())
                .withSnrDb(random.nextDouble(LEAST_SNR_DB, MOST_SNR_DB));
        double length = 1 + MOST_SLACK * Math.pow(random.nextDouble(), 3);
        Scenario scenario = Scenario.of(line, fault, instrument)
                .withBuild(new Build(length, 1, 1, 1, 1, Build.AS_DESCRIBED.screen()))
                .varied(random);
        return VoltageDrop.find(Simulator.run(scenario).records().get(0), samples)
                .filter(collapse -> collapse.values().length == samples)
                .map(collapse -> new Example(km, rippled(collapse, viewpoint.rateHz(), random)));
    }

    private static VoltageDrop rippled(VoltageDrop collapse, double rateHz, Random random) {
        double size = random.nextDouble(MOST_RIPPLE);
        double phase = random.nextDouble(2 * Math.PI);
        double turn = 2 * Math.PI * RIPPLE_HZ[random.nextInt(RIPPLE_HZ.length)] / rateHz;
        double[] values = collapse.values().clone();
        Arrays.setAll(values, i -> values[i] + size * (Math.sin(phase + turn * i) - Math.sin(phase)));
        return new VoltageDrop(values, collapse.first(), collapse.onset());
    }
}
