package org.bewley.engine.normalise;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.temporal.ChronoUnit.MICROS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.engine.normalise.Bench.POLES;
import static org.bewley.engine.normalise.Bench.RECORDER;
import static org.bewley.engine.normalise.Bench.START;
import static org.bewley.engine.normalise.Bench.fault;
import static org.bewley.engine.normalise.Bench.noisy;
import static org.bewley.engine.normalise.Bench.normalise;
import static org.bewley.engine.normalise.Bench.normaliser;
import static org.bewley.engine.normalise.Bench.pole;
import static org.bewley.engine.normalise.Bench.record;

import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.bewley.engine.formats.Fixture;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.RefusedException.Kind;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Recorder;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormaliserTest {
    @Test
    void placesARecordOnItsLineAndKeepsAShortOneWhole() {
        Normalised result = normaliser(RECORDER).normalise(fault().zip());
        Recording recording = result.recording();

        assertThat(result.line().id()).isEqualTo("ab");
        assertThat(recording.id()).isEqualTo(Payloads.id(fault().zip()));
        assertThat(recording.station()).isEqualTo("Birch");
        assertThat(recording.end()).isEqualTo(End.SECOND);
        assertThat(recording.start()).isEqualTo(START);
        assertThat(recording.clock()).isEqualTo(ClockQuality.LOCKED);
        assertThat(recording.sampleCount()).isEqualTo(1000);
        assertThat(recording.warnings()).isEmpty();
        assertOnset(recording, 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            KV,0.01,0,0,-32767,32767,1,1,P
            volt,10,0,0,-32767,32767,9000,1,p
            кВ,0.005,80,0,-32767,32767,1,1,P
            V,0.005,0,0,-32767,32767,200000,100,s
            mV,5,0,0,-32767,32767,200000,100,S
            MV,1e-5,0,0,-32767,32767,1,1,P
            p.u.,6.25e-5,0,0,-32767,32767,1,1,P
            """)
    void givesPrimaryVolts(String line) {
        Recording recording = normalise(fault().with("UP,,,kV,0.01,0,0,-32767,32767,1,1,P", "UP,,," + line));

        assertThat(recording.channels().get(0).samples()[0]).isCloseTo(160e3f, within(200f));
        assertThat(recording.warnings()).isEmpty();
    }

    @Test
    void appliesTheRecordersWiringAndKeepsTheSkew() {
        Recording recording = normalise(
                fault().with("UN,,,kV,0.01,0,0", "UN,,,kV,0.01,0,2.5"),
                new Recorder("REC-1", null, POLES, Set.of("UN"), null, null, 1.5));

        assertThat(recording.channels().get(1).samples()[0]).isCloseTo(160e3f, within(200f));
        assertThat(recording.channels()).extracting(Channel::skewUs).containsExactly(0.0, 2.5);
        assertThat(recording.start()).isEqualTo(START.minusNanos(1500));
    }

    @Test
    void theTimeCodeOutranksTheRecordersZoneWhichOutranksUtc() {
        Recorder shanghai = new Recorder("REC-1", null, POLES, Set.of(), ZoneId.of("Asia/Shanghai"), null, 0);
        Fixture uncoded = fault().with("0,0\n0,0\n", "");

        assertThat(normalise(fault().with("0,0\n0,0", "-5h30,x\n0,0"), shanghai).start())
                .isEqualTo(START.plus(Duration.ofMinutes(330)));
        assertThat(normalise(uncoded, shanghai).start()).isEqualTo(START.minus(Duration.ofHours(8)));
        assertThat(normalise(uncoded).start()).isEqualTo(START);
    }

    @Test
    void warnsOfAnHourThatDaylightSavingRepeats() {
        Recorder athens = new Recorder("REC-1", null, POLES, Set.of(), ZoneId.of("Europe/Athens"), null, 0);

        assertThat(codes(normalise(fault().with("0,0\n0,0\n", "").with("03/02/2026,04", "25/10/2026,03"), athens)))
                .containsExactly("AMBIGUOUS_TIME");
    }

    @Test
    void hintsNameTheRecorderAndTheStart() {
        Instant start = Instant.parse("2030-01-01T00:00:00Z");

        Recording recording = normaliser(RECORDER)
                .normalise(fault().with("REC-1", "").zip(), new Hints("REC-1", start, null, null))
                .recording();

        assertThat(recording.start()).isEqualTo(start);
        assertThat(recording.clock()).isEqualTo(ClockQuality.UNKNOWN);
    }

    @Test
    void findsRecordersAndChannelsInAnyCaseAndByStationWhereIdsRepeat() {
        Recorder here =
                new Recorder("rec-1", "ALDER", Map.of("un", ChannelRole.NEGATIVE_VOLTAGE), Set.of(), null, null, 0);
        Recorder elsewhere = new Recorder("REC-1", "Cedar", POLES, Set.of(), null, null, 0);

        assertThat(normalise(fault(), elsewhere, here).channels())
                .extracting(Channel::name)
                .containsExactly("un");
    }

    @Test
    void findsARecorderWhoseNameOnlyItsStatedEncodingCanRead() {
        byte[] cfg = fault().with("REC-1", "東京").cfg().getBytes(Charset.forName("Shift_JIS"));
        byte[] zip = Payloads.zip(Map.of("r.cfg", cfg, "r.dat", fault().dat()));

        Normalised result = normaliser(new Recorder("東京", null, POLES, Set.of(), null, "Shift_JIS", 0))
                .normalise(zip);

        assertThat(result.recording().recorder()).isEqualTo("東京");
    }

    @Test
    void tellsAnUnknownRecorderFromAnUnusableRecord() {
        assertRefused(
                fault().with("REC-1", "REC-9"),
                Kind.UNKNOWN_RECORDER,
                "\"REC-9\" of station \"Alder\" is not in the grid");
        assertRefused(fault().with(",U", ",V"), Kind.UNUSABLE, "It has \"VP\" in \"kV\", \"VN\" in \"kV\"");
        assertRefused(record(1000, 5, i -> i, i -> i), Kind.UNUSABLE, "fewer than 16 samples");
        assertRefused(fault().with("100000,", "0,"), Kind.UNUSABLE, "neither a sampling rate nor");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            U2,,,kV     | MISSING_CHANNEL | 1
            UN,,,kA     | WRONG_UNIT      | 1
            UN,,,counts | UNKNOWN_UNIT    | 2
            """)
    void warnsOfAChannelThatDoesNotFitTheGrid(String line, String code, int kept) {
        Recording recording = normalise(fault().with("UN,,,kV", line));

        assertThat(codes(recording)).containsExactly(code);
        assertThat(recording.warnings().get(0).message()).startsWith("REC-1, channel UN");
        assertThat(recording.channels()).hasSize(kept);
    }

    @Test
    void findsTheOnsetPastCommutationSpikesAndAPrecursor() {
        IntToDoubleFunction surges =
                i -> (i % 167 == 0 ? 300 : 0) + (i == 2000 ? 200 : 0) + (i == 4000 ? 1500 : 0) + (i == 4100 ? 3000 : 0);

        assertOnset(normalise(record(100_000, 6000, noisy(3, surges), noisy(3, surges))), 40);
    }

    @Test
    void spikesThatEndWithTheTripAreStillBackground() {
        IntToDoubleFunction surges = i -> (i < 3000 && i % 167 == 50 ? 400 : 0) + (i == 3000 ? 1900 : 0);

        assertOnset(normalise(record(100_000, 20_000, noisy(3, surges), noisy(3, surges))), 30);
    }

    @Test
    void aSimulationsStartUpIsNotTheOnset() {
        IntToDoubleFunction volts = i -> 9000 * Math.exp(-i / 50.0) * Math.cos(i) + (i < 15_000 ? 16_000 : 12_000);

        assertOnset(normalise(record(100_000, 20_000, noisy(3, volts), noisy(3, volts))), 150);
    }

    @Test
    void findsASmallFrontOnThePowerFrequency() {
        IntToDoubleFunction phase = i -> 20_000 * Math.sin(2 * Math.PI * 50 * i / 100_000) + (i < 3100 ? 0 : 300);

        assertOnset(normalise(record(100_000, 6000, noisy(3, phase), noisy(3, phase))), 31);
    }

    @Test
    void neitherAFlickerNorACounterPassesForTheOnset() {
        assertOnset(normalise(record(100_000, 1000, pole(1, 700), i -> i == 50 ? 1 : 0)), 7);
        assertOnset(normalise(record(100_000, 1000, pole(1, 700), i -> 30 * ((i + 900) % 1000))), 7);
    }

    @Test
    void fallsBackOnTheTriggerOnlyWhenNothingHappensAndItLiesInTheRecord() {
        Fixture quiet = record(100_000, 1000, pole(1, 9999), pole(-1, 9999));

        assertOnset(normalise(quiet), 1);
        assertOnset(normalise(quiet.with("06.124456", "09.124456")), 0);
    }

    @ParameterizedTest
    @CsvSource({"300,260", "10,0", "490,400"})
    void cutsALongRecordAroundItsFirstLargeDisturbance(int faultMs, int windowStartMs) {
        IntToDoubleFunction fault = pole(1, 20 * faultMs);
        IntToDoubleFunction withRestart = i -> fault.applyAsDouble(i) + (i > 20 * (faultMs + 150) ? 9000 : 0);

        Recording recording = normalise(record(20_000, 10_001, withRestart, pole(-1, 20 * faultMs)));

        assertOnset(recording, faultMs);
        assertThat(recording.start()).isCloseTo(START.plusMillis(windowStartMs), within(1000, MICROS));
        assertThat(recording.sampleCount()).isEqualTo(2001);
        assertFrontAt(recording, START.plusMillis(faultMs));
    }

    @Test
    void takesTheFastStretchThatHoldsTheDisturbance() {
        Recording recording = normalise(
                record(1, 1100, pole(1, 900), pole(-1, 900)).with("1\n1,1100", "3\n100000,500\n1000,600\n100000,1100"));

        assertThat(recording.rateHz()).isCloseTo(100_000, within(1e-3));
        assertThat(recording.sampleCount()).isEqualTo(500);
        assertFrontAt(recording, START.plus(4990 + 100_000 + 3010, MICROS));
    }

    @Test
    void lostRowsDoNotMoveTheFront() {
        Recording recording =
                normalise(fault().rows(new String(fault().dat(), UTF_8).replaceAll("(?m)^2\\d\\d,.*\n", "")));

        assertThat(codes(recording)).containsExactly("ROW_COUNT", "RESAMPLED");
        assertThat(recording.sampleCount()).isEqualTo(1000);
        assertFrontAt(recording, START.plusMillis(4));
    }

    private static void assertFrontAt(Recording recording, Instant time) {
        int front = (int) Math.round(recording.sampleAt(time));

        assertThat(recording.channels().get(0).samples()[front - 1]).isCloseTo(160e3f, within(300f));
        assertThat(recording.channels().get(0).samples()[front]).isLessThan(140e3f);
    }

    private static void assertOnset(Recording recording, int ms) {
        assertThat(recording.onset())
                .isCloseTo(START.plusMillis(ms), within(Math.round(17e6 / recording.rateHz()), MICROS));
    }

    private static void assertRefused(Fixture record, Kind kind, String message) {
        assertThatThrownBy(() -> normalise(record))
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        RefusedException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(kind));
    }

    private static List<String> codes(Recording recording) {
        return recording.warnings().stream().map(Warning::code).toList();
    }
}
