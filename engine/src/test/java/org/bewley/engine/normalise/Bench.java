package org.bewley.engine.normalise;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bewley.engine.formats.Fixture;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Recording;

/** A line with one recorder of two channels, and synthetic records from it. */
final class Bench {
    static final Instant START = Instant.parse("2026-02-03T04:05:06.123456Z");
    static final Map<String, ChannelRole> POLES =
            Map.of("UP", ChannelRole.POSITIVE_VOLTAGE, "UN", ChannelRole.NEGATIVE_VOLTAGE);
    static final Recorder RECORDER = Recorder.of("REC-1", POLES);

    private Bench() {}

    /** The recorders stand at Birch, the second terminal. */
    static Normaliser normaliser(Recorder... recorders) {
        return new Normaliser(new Grid(List.of(new Line(
                "ab",
                null,
                LineKind.DC_BIPOLE,
                160.0,
                List.of(new Section(130, null, null, null)),
                List.of(new Terminal("Aspen", null, List.of()), new Terminal("Birch", null, List.of(recorders))),
                List.of(),
                LineSettings.DEFAULTS))));
    }

    static Recording normalise(Fixture record, Recorder... recorders) {
        return normaliser(recorders.length == 0 ? new Recorder[] {RECORDER} : recorders)
                .normalise(record.zip())
                .recording();
    }

    /** Whole counts of 10 V each. */
    static Fixture record(int rateHz, int count, IntToDoubleFunction up, IntToDoubleFunction un) {
        StringBuilder rows = new StringBuilder();
        IntStream.range(0, count)
                .forEach(i -> rows.append(i + 1)
                        .append(",,")
                        .append(Math.round(up.applyAsDouble(i)))
                        .append(',')
                        .append(Math.round(un.applyAsDouble(i)))
                        .append('\n'));
        return Fixture.ASCII
                .with("3,2A,1D", "2,2A,0D")
                .with("1,TRIP,,,0\n", "")
                .with("UP,,,kV,0.5,1", "UP,,,kV,0.01,0")
                .with("IP,,,A,2", "UN,,,kV,0.01")
                .with("1000,4", rateHz + "," + count)
                .rows(rows.toString());
    }

    /** 10 ms at 100 kHz with a fault after 4 ms. */
    static Fixture fault() {
        return record(100_000, 1000, pole(1, 400), pole(-1, 400));
    }

    /** A noisy pole voltage that collapses at a sample. */
    static IntToDoubleFunction pole(int sign, int faultAt) {
        return noisy(5, i -> sign * (i < faultAt ? 16_000 : 16_000 * Math.exp((faultAt - i - 1) / 5.0)));
    }

    static IntToDoubleFunction noisy(double sigma, IntToDoubleFunction signal) {
        Random random = new Random(1);
        return i -> signal.applyAsDouble(i) + sigma * random.nextGaussian();
    }
}
