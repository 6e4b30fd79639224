package org.bewley.engine.normalise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.engine.normalise.Bench.noisy;
import static org.bewley.engine.normalise.Bench.normalise;
import static org.bewley.engine.normalise.Bench.pole;
import static org.bewley.engine.normalise.Bench.record;

import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Channel.Flag;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;

class HealthTest {
    @Test
    void aStuckOpenOrAbsentInputIsDead() {
        assertThat(flags(i -> 1234)).containsExactly(Flag.DEAD);
        assertThat(flags(noisy(1, i -> -2))).containsExactly(Flag.DEAD);
        assertThat(flags(noisy(20, i -> 0))).containsExactly(Flag.DEAD);
        assertThat(flags(i -> 99_999)).containsExactly(Flag.DEAD);
    }

    @Test
    void aHealthyPoleThatBarelyMovesIsNotDead() {
        assertThat(flags(noisy(2, i -> -16_000))).isEmpty();
        assertThat(flags(noisy(2, i -> i < 400 ? 0 : 150))).isEmpty();
    }

    @Test
    void theChannelsOfAQuietRecordAreNotDead() {
        Recording quiet = normalise(record(100_000, 1000, noisy(1, i -> 0), noisy(100, i -> 0)));

        assertThat(quiet.channels()).flatExtracting(Channel::flags).isEmpty();
    }

    @Test
    void randomBitsWildSamplesAndCountersAreGarbage() {
        Random random = new Random(1);

        assertThat(flags(i -> random.nextInt(65_000) - 32_500)).containsExactly(Flag.GARBAGE);
        assertThat(flags(noisy(3000, i -> 0))).containsExactly(Flag.GARBAGE);
        assertThat(flags(noisy(5, i -> i % 37 == 0 ? 16_384 : 0))).containsExactly(Flag.GARBAGE);
        assertThat(flags(i -> i % 256)).containsExactly(Flag.GARBAGE);
    }

    @Test
    void aNoisyChannelThatSeesTheFaultIsNotGarbageBesideItsOwnCrosstalk() {
        Recording recording = normalise(
                record(100_000, 1000, noisy(200, i -> i == 400 ? 20_000 : 0), noisy(1, i -> i == 400 ? 100 : 0)));

        assertThat(recording.channels().get(0).flags()).isEmpty();
    }

    @Test
    void aFlatTopIsClippedWhereverTheRailLies() {
        for (double rail : new double[] {32_767, 20_000}) {
            IntToDoubleFunction swing = noisy(5, i -> -16_000 - (i < 400 ? 0 : 20_000 * Math.sin((i - 400) / 50.0)));

            assertThat(flags(i -> Math.max(-rail, swing.applyAsDouble(i)))).containsExactly(Flag.CLIPPED);
        }
    }

    @Test
    void aCrestScaledToTheLimitIsNotClipped() {
        assertThat(flags(i -> 32_767 * Math.sin(i / 300.0))).isEmpty();
        assertThat(flags(i -> i < 400 ? -16_000 : 0)).isEmpty();
    }

    @Test
    void aGapIsBridgedAndIsNeitherAFrontNorTheOnset() {
        IntToDoubleFunction pole = pole(-1, 400);

        Recording recording = normalise(
                record(100_000, 1000, pole(1, 400), i -> i < 3 || i / 20 == 5 ? 99_999 : pole.applyAsDouble(i)));

        Channel bridged = recording.channels().get(1);
        assertThat(bridged.flags()).containsExactly(Flag.GAPS);
        assertThat(bridged.samples()[0]).isCloseTo(-160e3f, within(200f));
        assertThat(bridged.samples()[110]).isCloseTo(-160e3f, within(200f));
        assertThat(recording.sampleAt(recording.onset())).isCloseTo(400, within(17.0));
        assertThat(recording.warnings().get(0).message()).isEqualTo("REC-1, channel UN: missing samples were bridged");
    }

    /** Of a channel beside a good one that sees a fault, which must stay unflagged. */
    private static Set<Flag> flags(IntToDoubleFunction channel) {
        Recording recording = normalise(record(100_000, 1000, pole(1, 400), channel));
        assertThat(recording.channels().get(0).flags()).isEmpty();
        return recording.channels().get(1).flags();
    }
}
