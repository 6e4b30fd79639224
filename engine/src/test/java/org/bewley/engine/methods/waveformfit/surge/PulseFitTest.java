package org.bewley.engine.methods.waveformfit.surge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.model.event.FaultType.POLE_TO_POLE;
import static org.bewley.model.event.FaultType.POSITIVE_TO_GROUND;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.bewley.engine.Lines;
import org.bewley.engine.methods.waveformfit.WaveformFit;
import org.bewley.engine.simulation.BuiltLine;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On a simulated line in service, with hills, unlisted plant, arcs and commutation spikes. */
class PulseFitTest {
    private static final double LENGTH_KM = 700;
    private static final double FAULT_KM = 260;
    private static final Line LINE =
            BuiltLine.overHills(withCouplers(Lines.of("dc", 500, Lines.THYRISTOR, overhead(LENGTH_KM))), 1);
    private static final BuiltLine BUILT = BuiltLine.draw(LINE, 1);
    private static final List<Observation> EVENTS = Simulator.runAll(List.of(
                    new Incident.Fault(FAULT_KM, POSITIVE_TO_GROUND, 40),
                    new Incident.Stroke(FAULT_KM, true, -3),
                    new Incident.Nothing(),
                    new Incident.Fault(LENGTH_KM - 12, POSITIVE_TO_GROUND, 10),
                    new Incident.Fault(520, POLE_TO_POLE, 10),
                    new Incident.Stroke(8, true, -3),
                    new Incident.Stroke(0, true, -3))
            .stream()
            .map(incident -> BUILT.scenario(incident, Instrument.of(5e5, 5.4), 1))
            .toList());
    private static final Observation FAULT = EVENTS.get(0);
    private static final Observation STROKE = EVENTS.get(1);

    @Test
    void aPlaceThatReflectsWavesIsAFault() {
        assertFound(answer(FAULT), Verdict.LINE_FAULT, FAULT_KM);
        assertFound(answer(EVENTS.get(3)), Verdict.LINE_FAULT, LENGTH_KM - 12);
        assertFound(answer(EVENTS.get(4)), Verdict.LINE_FAULT, 520);
    }

    @Test
    void aPlaceThatWavesPassIsADisturbance() {
        assertFound(answer(STROKE), Verdict.DISTURBANCE, FAULT_KM);
    }

    @Test
    void lightningBesideAStationIsNeverAFault() {
        assertThat(answer(EVENTS.get(5)).verdict()).isIn(Verdict.DISTURBANCE, Verdict.UNDETERMINED);
        assertThat(answer(EVENTS.get(6)).verdict()).isIn(Verdict.EXTERNAL_FAULT, Verdict.UNDETERMINED);
    }

    @Test
    void commutationSpikesAloneAreNoEvent() {
        assertThat(answer(EVENTS.get(2)).verdict()).isEqualTo(Verdict.NO_EVENT);
    }

    @Test
    void theEchoesMeasureTheConductorAndTheClocks() {
        Evidence evidence = answer(FAULT).evidence();

        assertThat(evidence.figures().get("conductorStretch")).isCloseTo(1, within(0.003));
        assertThat(evidence.figures().get("conductorStretchSigma")).isBetween(1e-4, 2e-3);
        assertThat(evidence.clockOffsetUs()).isCloseTo(0, within(5.0));
        assertThat(evidence.fronts())
                .extracting(Evidence.Front::label)
                .contains("first front", "echo from the fault", "echo from the far end");
    }

    @Test
    void aLongerConductorThanDescribedShowsAsItsStretch() {
        Line plain = LINE.withoutTowers();
        double described = stretch(plain.withSections(List.of(overhead(LENGTH_KM))));
        double shorter = stretch(plain.withSections(List.of(overhead(LENGTH_KM / 1.01))));

        assertThat(shorter / described).isCloseTo(1.01, within(5e-4));
    }

    @Test
    void theFittedCurvesLieOnTheRecords() {
        List<Evidence.Curve> curves = answer(FAULT).evidence().curves();
        Evidence.Curve first = curves.get(0);
        Recording record = FAULT.at(End.FIRST).get(0);
        float[] samples = record.channels().stream()
                .filter(channel -> channel.name().equals(first.signal()))
                .findFirst()
                .orElseThrow()
                .samples();
        int from = (int) Math.round(record.sampleAt(first.start()));

        assertThat(curves)
                .extracting(Evidence.Curve::recordId)
                .contains(record.id(), FAULT.at(End.SECOND).get(0).id());
        assertThat(first.samples())
                .containsExactly(
                        Arrays.copyOfRange(samples, from, from + first.samples().length),
                        within(0.15f * peak(samples)));
    }

    @Test
    void gainAndSignDoNotMatter() {
        Observation scaled = changed(FAULT, End.FIRST, record -> mapped(record, value -> -1024 * value, Set.of()));

        assertThat(answer(scaled).distanceKm()).isCloseTo(answer(FAULT).distanceKm(), within(0.01));
    }

    @Test
    void aClippedFirstPulseIsFittedByItsEdges() {
        Observation clipped = changed(FAULT, End.FIRST, record -> {
            float rail = 0.5f * peak(record.channels().get(0).samples());
            return mapped(record, value -> Math.max(-rail, Math.min(rail, value)), Set.of(Channel.Flag.CLIPPED));
        });

        assertFound(answer(clipped), Verdict.LINE_FAULT, FAULT_KM);
    }

    @ParameterizedTest
    @ValueSource(ints = {25, -80, 900, 1_000_000})
    void aWrongClockIsMeasuredAndReported(int offsetUs) {
        Candidate found =
                answer(changed(FAULT, End.SECOND, record -> record.shifted(Duration.ofNanos(1000L * offsetUs))));

        assertFound(found, Verdict.LINE_FAULT, FAULT_KM);
        assertThat(found.evidence().clockOffsetUs()).isCloseTo(offsetUs, within(5.0));
        assertThat(found.warnings()).extracting(Warning::code).containsExactly(Warning.CLOCK_OFFSET);
    }

    @ParameterizedTest
    @EnumSource
    void oneEndTellsLightningFromAFaultAtItsMirrorImage(End end) {
        assertFound(answer(Lines.onlyAt(end, STROKE)), Verdict.DISTURBANCE, FAULT_KM);
    }

    @ParameterizedTest
    @EnumSource
    void oneEndPlacesAFaultOrDeclinesBecauseOfItsMirrorImage(End end) {
        assertThat(answer(Lines.onlyAt(end, FAULT)))
                .satisfiesAnyOf(
                        found -> assertFound(found, Verdict.LINE_FAULT, FAULT_KM),
                        found -> assertThat(found.reason()).contains("mirror image"));
    }

    @Test
    void recordsThatEndBeforeAnyEchoGiveAPlaceAndNoVerdict() {
        Candidate found =
                answer(changed(changed(FAULT, End.FIRST, PulseFitTest::cutShort), End.SECOND, PulseFitTest::cutShort));

        assertThat(found.verdict()).isEqualTo(Verdict.UNDETERMINED);
        assertThat(FAULT_KM).isBetween(found.lowKm(), found.highKm());
        assertThat(found.evidence().figures()).doesNotContainKey("conductorStretch");
        assertThat(found.evidence().clockOffsetUs()).isNull();
    }

    @Test
    void aLearntDelayMovesThePlaceAndNarrowsItsInterval() {
        Line learnt = LINE.withTerminals(List.of(delayed(End.FIRST, 1), delayed(End.SECOND, -1)));
        Candidate before = answer(FAULT);
        Candidate after = answer(new Observation(learnt, FAULT.records()));

        assertThat(after.distanceKm() - before.distanceKm()).isCloseTo(-0.3, within(0.05));
        assertThat(after.highKm() - after.lowKm()).isLessThan(before.highKm() - before.lowKm());
    }

    @Test
    void deadCouplersAndCablesAreNamedAsTheReason() {
        UnaryOperator<Recording> dead = record -> mapped(record, value -> 0f, Set.of(Channel.Flag.DEAD));
        Observation silent = changed(changed(FAULT, End.FIRST, dead), End.SECOND, dead);

        assertThat(new PulseFit().applies(silent)).isFalse();
        assertThat(answer(silent).reason()).contains("no record has a live surge channel");
        assertThat(new PulseFit().obstacle(withCouplers(Lines.mixed())).orElseThrow())
                .contains("overhead lines only");
    }

    private static Candidate answer(Observation event) {
        return new WaveformFit().answer(event);
    }

    private static double stretch(Line described) {
        return answer(new Observation(described, FAULT.records()))
                .evidence()
                .figures()
                .get("conductorStretch");
    }

    private static void assertFound(Candidate found, Verdict verdict, double km) {
        assertThat(found.verdict()).as(found.reason()).isEqualTo(verdict);
        assertThat(km).isBetween(found.lowKm(), found.highKm());
        assertThat(found.highKm() - found.lowKm()).isLessThan(2.5);
    }

    private static Section overhead(double km) {
        return new Section(km, null, Lines.TOWER, null);
    }

    private static Line withCouplers(Line line) {
        Map<String, ChannelRole> couplers = Map.of("1", ChannelRole.SURGE, "2", ChannelRole.SURGE);
        return line.withTerminals(line.terminals().stream()
                .map(end -> new Terminal(end.station(), end.boundary(), List.of(Recorder.of(end.station(), couplers))))
                .toList());
    }

    private static Terminal delayed(End end, double us) {
        return LINE.terminal(end).withCalibration(Calibration.NONE.with("delayUs", new Calibration.Value(us, 0.2)));
    }

    private static Observation changed(Observation event, End end, UnaryOperator<Recording> change) {
        return new Observation(
                event.line(),
                event.records().stream()
                        .map(record -> record.end() == end ? change.apply(record) : record)
                        .toList());
    }

    private static Recording mapped(Recording record, UnaryOperator<Float> change, Set<Channel.Flag> flags) {
        return withSamples(record, flags, samples -> {
            float[] values = new float[samples.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = change.apply(samples[i]);
            }
            return values;
        });
    }

    private static Recording cutShort(Recording record) {
        int count = (int) (record.sampleAt(record.onset()) + 1e-3 * record.rateHz());
        return withSamples(record, Set.of(), samples -> Arrays.copyOf(samples, count));
    }

    private static Recording withSamples(Recording record, Set<Channel.Flag> flags, UnaryOperator<float[]> change) {
        return record.withChannels(
                record.start(),
                record.channels().stream()
                        .map(old -> new Channel(old.name(), old.role(), change.apply(old.samples()), 0, flags))
                        .toList());
    }

    private static float peak(float[] samples) {
        float peak = 0;
        for (float sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        return peak;
    }
}
