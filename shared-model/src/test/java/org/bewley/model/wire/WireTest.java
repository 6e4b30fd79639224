package org.bewley.model.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Operation;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.grid.Tower;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;

class WireTest {
    private static final Instant TIME = Instant.parse("2026-03-01T00:00:40.216357123Z");
    private static final Candidate CANDIDATE = Candidate.located("morphology", new Estimate(50, 49.5, 50.5), "echoes");

    @Test
    void anEventIsWrittenAsTheContractSaysAndReadBackDespiteNewFields() {
        Location location = new Location("Alder", 50, 49.5, 50.5, "Birch", 150, "overhead", null, null, List.of());
        FaultEvent event = new FaultEvent(
                1,
                "e",
                3,
                FaultEvent.Status.FINAL,
                "ab",
                TIME,
                Verdict.LINE_FAULT,
                null,
                null,
                null,
                location,
                List.of(CANDIDATE),
                List.of(),
                List.of(new FaultEvent.Source("r", "A", "Alder")));

        String json = Json.write(event);

        assertThat(json)
                .startsWith("{\"schemaVersion\":1,\"id\":\"e\",\"revision\":3,\"status\":\"FINAL\",\"line\":\"ab\","
                        + "\"time\":\"2026-03-01T00:00:40.216357123Z\",\"verdict\":\"LINE_FAULT\",\"faultType\":null")
                .doesNotContain("\n");
        assertThat(Json.read(json.replace("{\"", "{\"added\":[1],\""), FaultEvent.class))
                .isEqualTo(event);
    }

    @Test
    void samplesTravelExactlyInFourBytesEach() {
        float[] samples = new float[10_000];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (5e5 * Math.sin(i));
        }
        Recorder recorder = new Recorder(
                "A",
                null,
                Map.of("UP", ChannelRole.POSITIVE_VOLTAGE),
                Set.of("UP"),
                ZoneId.of("Asia/Shanghai"),
                null,
                1);
        Line line = new Line(
                "ab",
                null,
                LineKind.DC_BIPOLE,
                500.0,
                List.of(new Section(200, null, null, null)),
                List.of(new Terminal("Alder", null, List.of(recorder)), new Terminal("Birch", null, List.of())),
                List.of(),
                LineSettings.DEFAULTS);
        Channel channel = new Channel("UP", ChannelRole.POSITIVE_VOLTAGE, samples, 0, Set.of(Channel.Flag.CLIPPED));
        Recording record = new Recording(
                "r", "A", "Alder", End.FIRST, TIME, TIME, 1e6, ClockQuality.LOCKED, List.of(channel), List.of());
        Analysis sent = Analysis.of("e", 1, new Observation(line, List.of(record)));

        byte[] bytes = Cbor.write(sent);

        assertThat(bytes.length).isBetween(40_000, 41_500);
        assertThat(Cbor.read(bytes, Analysis.class)).usingRecursiveComparison().isEqualTo(sent);
        assertThat(Json.write(sent)).doesNotContain("calibration", "operation", "conductorKm", "spans");
    }

    @Test
    void aLongLinesSpansAndCalibrationReachTheMethodsInAFewBytesATower() {
        Calibration learnt = Calibration.NONE.with("delayUs", new Calibration.Value(0.4, 0.1));
        List<Tower> towers = IntStream.range(0, 4000)
                .mapToObj(i -> new Tower(
                        "T" + i,
                        410 * i / 1000.0,
                        35.0,
                        100.0,
                        i == 7 ? null : Double.valueOf(600 + i % 300),
                        null,
                        null))
                .toList();
        Line line = new Line(
                "ab",
                null,
                LineKind.DC_BIPOLE,
                null,
                List.of(new Section(1640, null, null, null, 1650.0)),
                List.of(new Terminal("Alder", null, List.of(), learnt), new Terminal("Birch", null, List.of())),
                towers,
                LineSettings.DEFAULTS,
                Operation.EARTH_RETURN,
                learnt);
        Recording record = new Recording(
                "r",
                "A",
                "Alder",
                End.FIRST,
                TIME,
                TIME,
                1e6,
                ClockQuality.LOCKED,
                List.of(new Channel("UP", ChannelRole.POSITIVE_VOLTAGE, new float[8], 0, Set.of())),
                List.of());

        byte[] bytes = Cbor.write(Analysis.of("e", 1, new Observation(line, List.of(record))));
        Line received = Cbor.read(bytes, Analysis.class).event().line();

        assertThat(bytes.length).isLessThan(33_000);
        assertThat(received.withoutTowers()).isEqualTo(line.withoutTowers());
        assertThat(received.towers())
                .isEqualTo(towers.stream()
                        .map(it -> new Tower("", it.km(), null, null, it.elevationM(), null, null))
                        .toList());
        assertThat(Json.write(line)).contains("\"calibration\":{\"delayUs\":{\"value\":0.4,\"sigma\":0.1}}");
        assertThat(Json.read(Json.write(line), Line.class)).isEqualTo(line);
    }

    @Test
    void aNewFieldIsPassedOverButANewVersionIsRefused() {
        assertThat(Cbor.read(answerOfVersion(1), Answer.class)).isEqualTo(Answer.of("e", 2, CANDIDATE));
        assertThatThrownBy(() -> Cbor.read(answerOfVersion(2), Answer.class)).hasMessageContaining("schema version 2");
    }

    private static byte[] answerOfVersion(int version) {
        return Cbor.write(
                Map.of("schemaVersion", version, "eventId", "e", "generation", 2, "candidate", CANDIDATE, "added", 1));
    }
}
