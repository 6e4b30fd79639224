package org.bewley.engine.normalise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AcFaultStartTest {
    private static final double FAULT_S = 0.3;

    @ParameterizedTest
    @CsvSource({"50, 1000", "59.9, 2000", "60, 15360"})
    void findsASmoothFaultBeforeASharpTripAndKeepsItsCycles(double hz, int rateHz) {
        Recorder recorder =
                Recorder.of("REC-1", Map.of("UP", ChannelRole.PHASE_A_VOLTAGE, "UN", ChannelRole.PHASE_B_VOLTAGE));
        Line line = new Line(
                "ab",
                null,
                LineKind.AC,
                null,
                List.of(new Section(130, null, null, null)),
                List.of(new Terminal("Alder", null, List.of()), new Terminal("Birch", null, List.of(recorder))),
                List.of(),
                LineSettings.DEFAULTS);

        Recording record = new Normaliser(new Grid(List.of(line)))
                .normalise(Bench.record(rateHz, rateHz, phase(hz, rateHz, 0, 0.7), phase(hz, rateHz, -2.1, 1))
                        .zip())
                .recording();

        assertThat(Duration.between(Bench.START, record.onset()).toNanos() / 1e9)
                .isCloseTo(FAULT_S, within(0.0015));
        double onset = record.sampleAt(record.onset());
        assertThat(onset / rateHz).isCloseTo(0.08, within(0.002));
        assertThat((record.sampleCount() - onset) / rateHz).isCloseTo(0.2, within(0.003));
    }

    /** Phase A dips from its zero. The line is opened a quarter of a second later. */
    private static IntToDoubleFunction phase(double hz, int rateHz, double radians, double dip) {
        return Bench.noisy(5, i -> {
            double sinceS = (double) i / rateHz - FAULT_S;
            return (sinceS < 0 ? 1 : sinceS < 0.254 ? dip : 0) * 16_000 * Math.sin(2 * Math.PI * hz * sinceS + radians);
        });
    }
}
