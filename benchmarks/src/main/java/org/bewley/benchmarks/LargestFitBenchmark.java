package org.bewley.benchmarks;

import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.waveformfit.WaveformFit;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultType;
import org.bewley.model.recording.Observation;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * The waveform fit on its largest kind of event: a flashover after lightning on 1,750 km in service between thyristor
 * stations, from both ends, 14 ms at 500 kHz.
 */
public class LargestFitBenchmark extends BenchmarkDefaults {
    private static final long SEED = 1;

    private final Method method = new WaveformFit();
    private final Observation event = Simulator.run(Events.inService("long-thyristor", SEED)
            .scenario(
                    new Incident.Flashover(new Incident.Fault(700, FaultType.POSITIVE_TO_GROUND, 20), -10),
                    Instrument.of(500e3, 14).withSnrDb(50),
                    SEED));

    @Benchmark
    public Estimate locate() {
        return method.answer(event).estimate().orElseThrow();
    }
}
