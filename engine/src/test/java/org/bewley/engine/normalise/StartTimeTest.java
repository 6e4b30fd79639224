package org.bewley.engine.normalise;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Set;
import org.bewley.engine.formats.Fixture;
import org.bewley.model.grid.Recorder;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartTimeTest {

    /** The fault comes 4 ms after the start. */
    @ParameterizedTest
    @CsvSource({
        "23:59:60.998, 1, 2017-01-01T00:00:00.002Z",
        "23:59:60.990, 1, 2017-01-01T00:00:00.994Z",
        "23:59:59.990, 1, 2016-12-31T23:59:59.994Z",
        "23:59:58.998, 2, 2017-01-01T00:00:00.002Z",
        "23:59:58.998, 3, 2016-12-31T23:59:59.002Z",
        "12:00:00.998, 1, 2016-12-31T12:00:01.002Z",
    })
    void allowsForALeapSecondBeforeTheDisturbance(String start, int code, Instant onset) {
        Fixture record = Bench.fault()
                .with("03/02/2026,04:05:06.123456", "31/12/2016," + start)
                .with("0,0\n0,0\n", "0,0\n0," + code + "\n");

        assertThat(Bench.normalise(record).onset()).isBetween(onset.minusNanos(500_000), onset.plusNanos(500_000));
    }

    @Test
    void aRecorderThatIsDeclaredSynchronisedAndItsOnlyPartnerCountAsLocked() {
        Fixture unlocked = Bench.fault().with("0,0\n0,0\n", "0,0\nF,0\n");
        Recorder declared = new Recorder("REC-1", null, Bench.POLES, Set.of(), null, null, 0, true);
        Recorder partner = new Recorder("REC-2", null, Bench.POLES, Set.of(), null, null, 0, true);

        assertThat(Bench.normalise(unlocked).clock()).isEqualTo(ClockQuality.UNLOCKED);
        assertThat(Bench.normalise(unlocked, declared).clock()).isEqualTo(ClockQuality.LOCKED);
        assertThat(Bench.normalise(unlocked, Bench.RECORDER, partner).clock()).isEqualTo(ClockQuality.LOCKED);
        assertThat(Bench.normalise(unlocked, Bench.RECORDER, partner, Recorder.of("REC-3", Bench.POLES))
                        .clock())
                .isEqualTo(ClockQuality.UNLOCKED);
    }

    @Test
    void warnsWhereTheTimeCodeContradictsTheTimeZone() {
        Recorder inBangkok = new Recorder("REC-1", null, Bench.POLES, Set.of(), ZoneId.of("+07:00"), null, 0);

        assertThat(Bench.normalise(Bench.fault(), inBangkok).warnings())
                .map(Warning::code)
                .containsExactly("TIME_ZONE");
        assertThat(Bench.normalise(Bench.fault().with("0,0\n0,0", "+7,+7\n0,0"), inBangkok)
                        .warnings())
                .isEmpty();
    }
}
