package org.bewley.engine.methods.wavetiming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.engine.methods.wavetiming.WaveTimingTest.assertLocated;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.bewley.engine.lattice.Lattice;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Candidate.Status;
import org.bewley.model.event.Estimate;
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

/** Records drawn front by front, for the sensors that the simulator lacks: surge couplers and AC currents. */
class DrawnFrontsTest {
    private static final double KM_PER_MILE = 1.609344;
    private static final Instant START = Instant.parse("2026-02-01T10:00:00Z");

    // A 900 km line with no speed setting, faulted at 250 km, whose waves travel at 293 km/ms.
    private static final Line LONG = line(LineKind.DC_BIPOLE, 900, null);
    private static final double FAULT_KM = 250;
    private static final double NEAR_US = FAULT_KM / 0.293;
    private static final double FAR_US = 650 / 0.293;
    private static final double FAULT_US = 5000;

    private final Random random = new Random(3);

    /** A published SEL-T400L field case: a line of 56.62 mi and 308 us, and an echo after 535.988 us. */
    @Test
    void reproducesThePublishedSingleEndedCase() {
        double lengthKm = 56.62 * KM_PER_MILE;
        Line line = line(LineKind.AC, lengthKm, lengthKm / 0.308);
        Recording record = phaseCurrents(End.FIRST, steps(Map.of(1000.3, 1.0, 1000.3 + 535.988, 0.4)));
        double km = Lattice.rank(new Observation(line, List.of(record)))
                .hypotheses()
                .get(0)
                .distanceKm();
        // The method allows 0.35 us, or 0.03 mi, for the reflection at the terminal.
        assertThat(km / KM_PER_MILE).isCloseTo(49.266, within(0.04));
    }

    @Test
    void locatesOnAnAcLineThroughItsAerialModes() {
        double a = 2 * 70 / 0.297;
        double b = 2 * 130 / 0.297;
        double west = 1000 + a / 2;
        double east = 1000 + b / 2;
        Candidate candidate = answer(
                line(LineKind.AC, 200, null),
                phaseCurrents(End.FIRST, steps(Map.of(west, 1.0, west + a, 0.3, west + b, -0.25, west + 2 * a, 0.1))),
                phaseCurrents(End.SECOND, steps(Map.of(east, 1.0, east + b, 0.3, east + a, -0.25))));
        assertLocated(candidate, 70, 0.1);
    }

    @Test
    void passesOverPrecursorsSpikesClippingAndALargerSecondFront() {
        Candidate candidate = answer(LONG, west("1", 0), east(0));
        assertLocated(candidate, FAULT_KM, 0.5);
        assertThat(candidate.evidence().speedKmPerMs()).isCloseTo(293, within(0.5));
        assertThat(candidate.warnings()).isEmpty();
    }

    @Test
    void reportsCouplersWhoseClocksAreASecondApart() {
        Candidate candidate = answer(LONG, west("1", 0), east(1e6));
        assertLocated(candidate, FAULT_KM, 0.5);
        assertThat(candidate.warnings()).extracting(Warning::code).containsExactly(Warning.CLOCK_OFFSET);
    }

    @Test
    void doesNotFollowACouplersClockThatIsWrongWithinTheSecondToo() {
        Candidate candidate = answer(LONG, west("1", 0), east(1e6 + 300));
        Estimate best =
                candidate.estimate().orElseGet(() -> candidate.alternatives().get(0));
        assertThat(best.distanceKm()).isCloseTo(FAULT_KM, within(0.5));
    }

    @Test
    void onlyNamesAPlaceThatRestsOnClocksOfUnknownQuality() {
        Recording west = phaseCurrents(End.FIRST, steps(Map.of(1000.0, 1.0)));
        Recording east = phaseCurrents(End.SECOND, steps(Map.of(1200.0, 1.0)));
        Line line = line(LineKind.AC, 200, 300.0);
        assertLocated(answer(line, west, east), 70, 0.1);
        Recording unsure = new Recording(
                "east",
                "east",
                "East",
                End.SECOND,
                START,
                START,
                1e6,
                ClockQuality.UNKNOWN,
                east.channels(),
                List.of());
        Candidate candidate = answer(line, west, unsure);
        assertThat(candidate.status()).isEqualTo(Status.CLASSIFIED);
        assertThat(candidate.alternatives().get(0).distanceKm()).isCloseTo(70, within(0.1));
    }

    @Test
    void outvotesOneWrongClockAmongATerminalsRecorders() {
        Candidate candidate = answer(LONG, west("1", -300), west("2", 0), west("3", 0), east(0));
        assertLocated(candidate, FAULT_KM, 0.5);
        assertThat(candidate.evidence().clockOffsetUs()).isCloseTo(0, within(5.0));
    }

    @Test
    void namesBothHalvesWhenOneEndsCouplersCannotTellThemApart() {
        Candidate candidate = answer(LONG, west("1", 0));
        assertThat(candidate.status()).isEqualTo(Status.DECLINED);
        assertThat(candidate.alternatives().subList(0, 2))
                .extracting(Estimate::distanceKm)
                .extracting(Math::round)
                .containsExactlyInAnyOrder(250L, 650L);
    }

    @Test
    void widensTheIntervalWhenNoEchoMeasuresTheSpeed() {
        Candidate candidate = answer(
                LONG,
                couplers("west", End.FIRST, 1.25e6, 0, pulses(Map.of(FAULT_US + NEAR_US, 1.0))),
                couplers("east", End.SECOND, 625e3, 0, pulses(Map.of(FAULT_US + FAR_US, 1.0))));
        assertLocated(candidate, FAULT_KM, 3);
        assertThat(candidate.reason()).contains("no echo");
    }

    @Test
    void declinesCommutationSpikesAlone() {
        Candidate candidate = answer(
                LONG,
                couplers("west", End.FIRST, 1.25e6, 0, pulses(Map.of())),
                couplers("east", End.SECOND, 625e3, 0, pulses(Map.of())));
        assertThat(candidate.status()).isNotEqualTo(Status.LOCATED);
        assertThat(candidate.alternatives()).isEmpty();
    }

    private Recording west(String name, double clockUs) {
        double first = FAULT_US + NEAR_US;
        Map<Double, Double> fronts = Map.of(
                first - 310,
                0.03,
                first,
                2.0,
                first + 2 * NEAR_US,
                -0.2,
                first + 2 * FAR_US,
                0.25,
                first + 2 * NEAR_US + 2 * FAR_US,
                0.1);
        return couplers("west-" + name, End.FIRST, 1.25e6, clockUs, pulses(fronts));
    }

    private Recording east(double clockUs) {
        double first = FAULT_US + FAR_US;
        return couplers("east", End.SECOND, 625e3, clockUs, pulses(Map.of(first, 0.4, first + 2 * NEAR_US, 0.7)));
    }

    /** Ringing pulses by their times in microseconds and their heights, among the spikes of a twelve-pulse converter. */
    private static DoubleUnaryOperator pulses(Map<Double, Double> fronts) {
        return us -> 0.015 * ring((us + 700) % 1666.7)
                + fronts.entrySet().stream()
                        .mapToDouble(front -> front.getValue() * ring(us - front.getKey()))
                        .sum();
    }

    private static double ring(double us) {
        return us < 0 || us > 200 ? 0 : Math.exp(-us / 20) * Math.sin(us / 4);
    }

    private static DoubleUnaryOperator steps(Map<Double, Double> fronts) {
        return us -> fronts.entrySet().stream()
                .mapToDouble(front -> front.getValue() * (1 + Math.tanh(us - front.getKey())) / 2)
                .sum();
    }

    /** Three couplers: one that clips, one inverted, and one that is not connected. */
    private Recording couplers(String name, End end, double rateHz, double clockUs, DoubleUnaryOperator signal) {
        List<Channel> channels = new ArrayList<>();
        for (double gain : new double[] {2, -0.5, 0}) {
            DoubleUnaryOperator clipped = us -> Math.max(-1, Math.min(1, gain * signal.applyAsDouble(us)));
            channels.add(sampled(ChannelRole.SURGE, rateHz, 16, clipped));
        }
        return recording(name, end, rateHz, clockUs, channels);
    }

    /** A fault on phase B, on top of the load current. */
    private Recording phaseCurrents(End end, DoubleUnaryOperator fault) {
        List<ChannelRole> roles =
                List.of(ChannelRole.PHASE_A_CURRENT, ChannelRole.PHASE_B_CURRENT, ChannelRole.PHASE_C_CURRENT);
        List<Channel> channels = new ArrayList<>();
        for (int phase = 0; phase < 3; phase++) {
            double angle = 2 * Math.PI * phase / 3;
            double share = phase == 1 ? 1 : -0.3;
            channels.add(sampled(
                    roles.get(phase),
                    1e6,
                    4,
                    us -> Math.sin(us * Math.PI / 1e4 - angle) + share * fault.applyAsDouble(us)));
        }
        return recording(end.name(), end, 1e6, 0, channels);
    }

    private Channel sampled(ChannelRole role, double rateHz, double durationMs, DoubleUnaryOperator signal) {
        float[] samples = new float[(int) (durationMs * rateHz / 1e3)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (signal.applyAsDouble(i * 1e6 / rateHz) + 5e-4 * random.nextGaussian());
        }
        return Channel.of(role.key(), role, samples);
    }

    private static Recording recording(String name, End end, double rateHz, double clockUs, List<Channel> channels) {
        Instant start = START.plusNanos(Math.round(1e3 * clockUs));
        return new Recording(
                name, name, end.name(), end, start, start, rateHz, ClockQuality.LOCKED, channels, List.of());
    }

    private static Candidate answer(Line line, Recording... records) {
        return new WaveTiming().answer(new Observation(line, List.of(records)));
    }

    private static Line line(LineKind kind, double lengthKm, Double speedKmPerMs) {
        List<Terminal> terminals =
                List.of(new Terminal("West", null, List.of()), new Terminal("East", null, List.of()));
        List<Section> sections = List.of(new Section(lengthKm, speedKmPerMs, null, null));
        return new Line("drawn", null, kind, null, sections, terminals, List.of(), LineSettings.DEFAULTS);
    }
}
