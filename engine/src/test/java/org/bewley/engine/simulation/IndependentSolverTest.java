package org.bewley.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bewley.engine.physics.Build;
import org.bewley.engine.physics.Ends;
import org.bewley.engine.physics.Yard;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the line as described against the reference cases, whose lines and recorders differ from the description as in service. */
class IndependentSolverTest {
    @ParameterizedTest
    @CsvSource({
        "table-two-ended/002, POSITIVE_VOLTAGE, 0, 1, 0.10",
        "two-ended-locked/001, POSITIVE_VOLTAGE, 1, 0.25, 0.10",
        "two-ended-locked/003, POSITIVE_CURRENT, 0, 1, 0.10",
        "cable/001, NEGATIVE_VOLTAGE, 0, 2, 0.10",
        "hybrid/001, NEGATIVE_VOLTAGE, 0, 2, 0.10",
        "uhv-two-ended/001, POSITIVE_VOLTAGE, 0, 5, 0.10",
        "table-electrode/002, NEUTRAL_VOLTAGE, 0, 1, 0.10",
        "table-electrode/002, PULSE_VOLTAGE, 0, 1, 0.15",
        "electrode/010, PULSE_VOLTAGE, 0, 1, 0.15",
    })
    void theWaveformAgreesWithinAShareOfItsChange(
            String name, ChannelRole role, int neighbours, double ms, double tolerance) throws IOException {
        SharedCase reference = SharedCase.named(name).get(0);
        Recording theirs = reference.event().records().stream()
                .filter(record -> record.channel(role).isPresent())
                .findFirst()
                .orElseThrow();
        Instrument clean = Instrument.of(theirs.rateHz(), ms + 1).withSnrDb(Double.POSITIVE_INFINITY);
        // Some of their stations have another line behind the reactor, which a ground fault's wave reaches. Its length
        // is unknown.
        Yard yard = new Yard(1, 1, 1, 1, 25, neighbours, Double.POSITIVE_INFINITY);
        Scenario scenario = new Scenario(
                reference.event().line(),
                reference.fault(),
                theirs.start(),
                Build.AS_DESCRIBED,
                Ends.of(end -> yard),
                Ends.of(end -> clean),
                0);
        Recording ours = Simulator.run(scenario).records().stream()
                .filter(record -> record.recorder().equals(theirs.recorder()))
                .findFirst()
                .orElseThrow();

        double[] seen = change(theirs, role);
        double[] made = change(ours, role);
        int from = (int) theirs.sampleAt(theirs.onset()) - 10;
        double[] window = Arrays.copyOfRange(seen, from, from + (int) (ms * theirs.rateHz() / 1000));
        // Their clocks and filters are unknown, so the best shift is searched for in tenths of a sample.
        double start = ours.sampleAt(ours.onset()) - 10;
        double misfit = IntStream.range(-150, 150)
                .mapToDouble(tenths -> misfit(window, made, start + tenths / 10.0))
                .min()
                .orElseThrow();

        assertThat(misfit).isLessThan(tolerance);
    }

    private static double[] change(Recording record, ChannelRole role) {
        double[] values = record.channel(role).orElseThrow().values();
        double steady = Arrays.stream(values, 0, 40).average().orElseThrow();
        return Arrays.stream(values).map(value -> value - steady).toArray();
    }

    /** The root mean square of the difference, over that of the reference. */
    private static double misfit(double[] reference, double[] made, double start) {
        double difference = 0;
        double size = 0;
        int whole = (int) start;
        for (int i = 0; i < reference.length; i++) {
            double value = made[whole + i] + (start - whole) * (made[whole + i + 1] - made[whole + i]);
            difference += Math.pow(value - reference[i], 2);
            size += reference[i] * reference[i];
        }
        return Math.sqrt(difference / size);
    }
}
