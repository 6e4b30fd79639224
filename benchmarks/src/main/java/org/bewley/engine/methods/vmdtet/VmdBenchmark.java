package org.bewley.engine.methods.vmdtet;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bewley.benchmarks.BenchmarkDefaults;
import org.bewley.benchmarks.Events;
import org.bewley.engine.signal.Mode;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.model.event.Candidate;
import org.bewley.model.recording.Observation;
import org.jspecify.annotations.NullMarked;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** One decomposition at the settings of the paper's example, and what the method's short cuts save. */
@NullMarked
public class VmdBenchmark extends BenchmarkDefaults {
    private static final int SAMPLES = 500;
    private static final int MODES = 4;
    private static final double ALPHA = 57;

    private final Observation fault = Events.of("vmd-tet");
    private final Observation noise = Events.on("one-end", new Incident.Nothing(), Instrument.of(200e3, 2.5));
    private final double[] signal = signal(fault);
    private final Vmd vmd = new Vmd(signal, 1);

    @Setup
    public void checkThatBothDoTheSameWork() {
        double[] expected = textbook();
        double[] actual = tuned();
        if (!IntStream.range(0, MODES).allMatch(k -> Math.abs(expected[k] - actual[k]) < 1e-9)) {
            throw new IllegalStateException(Arrays.toString(actual) + " should be " + Arrays.toString(expected));
        }
    }

    @Benchmark
    public double[] textbook() {
        return TextbookVmd.centres(signal, MODES, ALPHA, Vmd.MOST_SWEEPS);
    }

    @Benchmark
    public double[] tuned() {
        return vmd.decompose(MODES, ALPHA, 0, Vmd.MOST_SWEEPS).centres();
    }

    /** It allocates as much as {@link #tuned}, which shows that the sweeps allocate nothing. */
    @Benchmark
    public double[] tunedOneSweep() {
        return vmd.decompose(MODES, ALPHA, 0, 1).centres();
    }

    @Benchmark
    public Candidate methodWithoutShortCuts() {
        return new VmdTet(FaultMode.Effort.FULL).answer(fault);
    }

    @Benchmark
    public Candidate methodOnNoise() {
        return new VmdTet().answer(noise);
    }

    private static double[] signal(Observation event) {
        double[] volts = Mode.LINE_MODE_VOLTAGE.of(event.records().get(0)).orElseThrow();
        return Arrays.stream(volts, 0, SAMPLES).map(value -> value - volts[0]).toArray();
    }
}
