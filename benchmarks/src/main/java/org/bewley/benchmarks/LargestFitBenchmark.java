package org.bewley.benchmarks;

import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.waveformfit.WaveformFit;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultType;
import org.bewley.model.recording.Observation;
import org.openjdk.jmh.annotations.Benchmark;

/** The waveform fit on its largest kind of event: both ends of 1,500 km, 11 ms at 500 kHz. */
public class LargestFitBenchmark extends BenchmarkDefaults {
    private final Method method = new WaveformFit();
    private final Observation event = Events.on(
            "uhv-two-ends",
            new Incident.Fault(600, FaultType.POSITIVE_TO_GROUND, 200),
            Instrument.of(500e3, 11).withSnrDb(55));

    @Benchmark
    public Estimate locate() {
        return method.answer(event).estimate().orElseThrow();
    }
}
