package org.bewley.engine.normalise;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Waveforms are drawn in per unit against milliseconds. */
class SecondEventTest {
    private static final double DC_HZ = 100e3;
    private static final double AC_HZ = 4e3;

    @ParameterizedTest
    @ValueSource(ints = {15, 120})
    void aStrokeAndThenAFaultAreAWindowEach(int laterMs) {
        List<Recording> windows = dc(130, ms -> ms < 5 + laterMs ? 1 + stroke(ms - 5) : 0.1, ms -> 1);

        assertThat(onsetsMs(windows)).containsExactly(5L, 5L + laterMs);
        assertThat(windows.get(1).id()).isEqualTo(windows.get(0).id() + "-2");
        assertThat(windows.get(0).timeOf(windows.get(0).sampleCount()))
                .isBefore(windows.get(1).onset());
        assertThat(windows.get(1).start()).isAfter(windows.get(0).onset());
    }

    @Test
    void aRestartThatFlashesOverOnItsRampIsASecondEvent() {
        DoubleUnaryOperator volts = ms -> ms < 5 ? 1 : ms > 150 && ms < 180 ? (ms - 150) / 40 : 0;

        assertThat(onsetsMs(dc(130, volts, ms -> ms < 5 ? 1 : 0))).containsExactly(5L, 180L);
    }

    @Test
    void aBreakerThatOpensOrReclosesIsNoEvent() {
        DoubleUnaryOperator highResistance = ms -> ms < 5 ? 1 : ms < 40 ? 0.99 + stroke(ms - 5) : 0;
        DoubleUnaryOperator reclosed = ms -> ms < 5 ? 1 : ms < 150 ? 0 : 1 + stroke(ms - 150);

        assertThat(dc(130, highResistance, ms -> ms < 5 ? 1 : ms < 40 ? 1.4 : 0))
                .hasSize(1);
        assertThat(dc(130, reclosed, ms -> ms < 5 ? 1 : 0)).hasSize(1);
    }

    @Test
    void anEchoOnALongLineAndAWildSampleAreNoEvents() {
        assertThat(dc(2000, ms -> 1 + stroke(ms - 5) + 0.6 * stroke(ms - 17), ms -> 1))
                .hasSize(1);
        assertThat(dc(130, ms -> ms >= 50 ? 0 : Math.abs(ms - 20.012) < 0.005 ? 2 : 1, ms -> 1))
                .hasSize(1);
    }

    @Test
    void anAcLineThatFlashesOverAfterItsReclosureHasTwoEventsAndOneThatHoldsHasOne() {
        DoubleUnaryOperator volts = ms -> ms < 105 ? 1 : ms < 180 ? 0.5 : ms < 600 ? 0 : 1;
        DoubleUnaryOperator amperes = ms -> ms < 105 ? 1 : ms < 180 ? 8 : ms < 700 ? 0 : 1;

        assertThat(ac(volts, amperes)).hasSize(1);
        assertThat(onsetsMs(ac(
                        ms -> ms < 805 ? volts.applyAsDouble(ms) : 0.5,
                        ms -> ms < 805 ? amperes.applyAsDouble(ms) : 8)))
                .containsExactly(105L, 805L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBreakerHereOrOnANeighbourThatReclosesOntoTheFaultIsOnlyWarnedOf(boolean here) {
        DoubleUnaryOperator fault = ms -> (ms >= 105 && ms < 180) || (ms >= 805 && ms < 880) ? 1 : 0;
        DoubleUnaryOperator load = ms -> ms > (here ? 180 : 400) && ms < (here ? 805 : 500) ? 0 : 1;

        assertThat(ac(
                        ms -> 1 - 0.4 * fault.applyAsDouble(ms),
                        ms -> load.applyAsDouble(ms) + 5 * fault.applyAsDouble(ms)))
                .singleElement()
                .satisfies(window ->
                        assertThat(window.warnings()).map(Warning::code).contains("LATER_DISTURBANCE"));
    }

    private static double stroke(double sinceMs) {
        return sinceMs < 0 ? 0 : -0.6 * Math.exp(-sinceMs / 0.5) * Math.cos(7 * sinceMs);
    }

    private static List<Recording> dc(double lengthKm, DoubleUnaryOperator volts, DoubleUnaryOperator amperes) {
        return windows(
                LineKind.DC_BIPOLE,
                lengthKm,
                DC_HZ,
                List.of(
                        channel(ChannelRole.POSITIVE_VOLTAGE, DC_HZ, 200, 160e3, volts),
                        channel(ChannelRole.NEGATIVE_VOLTAGE, DC_HZ, 200, -160e3, ms -> 1),
                        channel(ChannelRole.POSITIVE_CURRENT, DC_HZ, 200, 1000, amperes)));
    }

    /** Phase A's amplitudes; the others stay as they are. */
    private static List<Recording> ac(DoubleUnaryOperator volts, DoubleUnaryOperator amperes) {
        List<Channel> channels = new ArrayList<>();
        for (int phase = 0; phase < 3; phase++) {
            double lag = phase * 2 * Math.PI / 3;
            for (boolean voltage : List.of(true, false)) {
                DoubleUnaryOperator size = phase > 0 ? ms -> 1 : voltage ? volts : amperes;
                channels.add(channel(
                        ChannelRole.valueOf("PHASE_" + "ABC".charAt(phase) + (voltage ? "_VOLTAGE" : "_CURRENT")),
                        AC_HZ,
                        1000,
                        voltage ? 190e3 : 500,
                        ms -> size.applyAsDouble(ms) * Math.sin(2 * Math.PI * ms / 20 - lag)));
            }
        }
        return windows(LineKind.AC, 130, AC_HZ, channels);
    }

    private static Channel channel(
            ChannelRole role, double rateHz, int lengthMs, double base, DoubleUnaryOperator shape) {
        Random noise = new Random(role.key().hashCode());
        float[] samples = new float[(int) (lengthMs * rateHz / 1e3)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (base * (shape.applyAsDouble(i * 1e3 / rateHz) + 1e-3 * noise.nextGaussian()));
        }
        return Channel.of(role.key(), role, samples);
    }

    private static List<Recording> windows(LineKind kind, double lengthKm, double rateHz, List<Channel> channels) {
        Map<String, ChannelRole> roles = channels.stream().collect(Collectors.toMap(Channel::name, Channel::role));
        Line line = new Line(
                "ab",
                null,
                kind,
                null,
                List.of(new Section(lengthKm, null, null, null)),
                List.of(
                        new Terminal("Alder", null, List.of(Recorder.of("REC", roles))),
                        new Terminal("Birch", null, List.of())),
                List.of(),
                LineSettings.DEFAULTS);
        byte[] file = ComtradeWriter.cff(new Recording(
                "",
                "REC",
                "Alder",
                End.FIRST,
                Bench.START,
                Bench.START,
                rateHz,
                ClockQuality.LOCKED,
                channels,
                List.of()));
        return new Normaliser(new Grid(List.of(line)))
                .windows(Payloads.open(file), Hints.NONE).stream()
                        .map(Normalised::recording)
                        .toList();
    }

    private static List<Long> onsetsMs(List<Recording> windows) {
        return windows.stream()
                .map(window ->
                        Math.round(Duration.between(Bench.START, window.onset()).toNanos() / 1e6))
                .toList();
    }
}
