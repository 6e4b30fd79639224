package org.bewley.engine.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.engine.crosscheck.Miswiring.assertLeftAlone;
import static org.bewley.engine.crosscheck.Miswiring.assertRestored;
import static org.bewley.engine.crosscheck.Miswiring.scaled;
import static org.bewley.engine.crosscheck.Miswiring.swapped;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AcChannelsTest {
    private static final double RATE_HZ = 4000;
    private static final double RADIANS_PER_S = 2 * Math.PI * 50;
    private static final Observation EVENT = faultOnPhaseA(600);

    @ParameterizedTest
    @CsvSource({
        "FIRST, PHASE_B_VOLTAGE, -1, CHANNEL_SIGN",
        "SECOND, PHASE_A_CURRENT, -1, CHANNEL_SIGN",
        "SECOND, PHASE_[AC]_CURRENT, -1, CHANNEL_SIGN",
        "FIRST, .*CURRENT, -1, CHANNEL_SIGN",
        ".*, .*CURRENT, -1, CHANNEL_SIGN",
        "FIRST, PHASE_C_CURRENT, 2, CHANNEL_SCALE",
        "SECOND, .*VOLTAGE, 0.001, CHANNEL_SCALE",
        "FIRST, .*CURRENT, 1000, CHANNEL_SCALE"
    })
    void putsSignsAndScalesRight(String ends, String roles, double factor, String code) {
        assertRestored(scaled(EVENT, ends, roles, factor), EVENT, code);
    }

    @ParameterizedTest
    @CsvSource({
        "SECOND, PHASE_[BC].*, _B_, _C_",
        "FIRST, PHASE_[AB]_CURRENT, _A_, _B_",
        "SECOND, PHASE_[AC].*, _A_, _C_"
    })
    void putsSwappedPhasesRight(String ends, String roles, String one, String other) {
        assertRestored(swapped(EVENT, ends, roles, one, other), EVENT, Warning.CHANNEL_SIGN);
    }

    @Test
    void usesNeitherEndsCurrentsWhenTheirRatiosDisagree() {
        Observation checked = CrossCheck.of(scaled(EVENT, "SECOND", ".*CURRENT", 2));

        assertThat(Miswiring.warnings(checked))
                .hasSize(2)
                .allMatch(one -> one.message().contains("Not used"));
        assertThat(checked.records())
                .allMatch(record -> record.channel(ChannelRole.PHASE_A_CURRENT).isEmpty());
    }

    @Test
    void leavesNormalOperationAlone() {
        assertLeftAlone(EVENT);
        assertLeftAlone(faultOnPhaseA(-600));
        assertLeftAlone(faultOnPhaseA(0));
        assertLeftAlone(swapped(EVENT, ".*", "PHASE_[BC].*", "_B_", "_C_"));
        assertLeftAlone(scaled(EVENT, ".*", "PHASE_B.*", 0));
    }

    /** Each end feeds the fault through a source of 5 ohm and 60 mH. */
    private static Observation faultOnPhaseA(double loadAmps) {
        Line line = new Line(
                "ac",
                null,
                LineKind.AC,
                null,
                List.of(new Section(100, null, null, null)),
                List.of(new Terminal("Alder", null, List.of()), new Terminal("Birch", null, List.of())),
                List.of(),
                LineSettings.DEFAULTS);
        return new Observation(
                line, List.of(record("Alder", End.FIRST, loadAmps), record("Birch", End.SECOND, -0.98 * loadAmps)));
    }

    private static Recording record(String station, End end, double loadAmps) {
        List<Channel> channels = new ArrayList<>();
        for (int phase = 0; phase < 3; phase++) {
            float[] volts = new float[400];
            float[] amps = new float[400];
            for (int i = 0; i < volts.length; i++) {
                double since = RADIANS_PER_S * (i / RATE_HZ - 0.04);
                double angle = since - phase * 2 * Math.PI / 3;
                double faultAmps = phase == 0 && since >= 0 ? 4000 : 0;
                volts[i] = (float) (187e3 * Math.cos(angle)
                        - faultAmps * (5 * Math.sin(since) + 0.06 * RADIANS_PER_S * Math.cos(since)));
                amps[i] = (float) (loadAmps * Math.cos(angle - 0.2) + faultAmps * Math.sin(since));
            }
            channels.add(Channel.of("V" + phase, AcChannels.VOLTAGES.get(phase), volts));
            channels.add(Channel.of("I" + phase, AcChannels.CURRENTS.get(phase), amps));
        }
        Instant start = Instant.parse("2026-03-01T00:00:00Z");
        return new Recording(
                station,
                station,
                station,
                end,
                start,
                start.plusMillis(40),
                RATE_HZ,
                ClockQuality.UNKNOWN,
                channels,
                List.of());
    }
}
