package org.bewley.locator;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RightOfWayTest {
    private static final Instant NOW = Instant.parse("2026-03-01T00:00:00Z");

    private final RightOfWay rightOfWay = new RightOfWay();

    @Test
    void oneFaultWaitsOnlyAMoment() {
        rightOfWay.noteGeneration(NOW);

        assertThat(rightOfWay.mustWait(NOW, NOW.plusMillis(100))).isTrue();
        assertThat(rightOfWay.mustWait(NOW, NOW.plusMillis(300))).isFalse();
    }

    @Test
    void aStormHoldsAnAnalysisBackUntilItEndsOrTheAnalysisIsOld() {
        IntStream.range(0, 100).forEach(i -> rightOfWay.noteGeneration(NOW));

        assertThat(rightOfWay.mustWait(NOW.minusSeconds(10), NOW)).isTrue();
        assertThat(rightOfWay.mustWait(NOW.minusSeconds(25), NOW)).isFalse();
        assertThat(rightOfWay.mustWait(NOW.minusSeconds(10), NOW.plusSeconds(2)))
                .isFalse();
    }
}
