package org.bewley.engine.methods.impedance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.engine.methods.impedance.RelayBench.CONSTANTS;
import static org.bewley.engine.methods.impedance.RelayBench.changed;
import static org.bewley.engine.methods.impedance.RelayBench.fault;
import static org.bewley.engine.methods.impedance.RelayBench.line;
import static org.bewley.engine.methods.impedance.RelayBench.section;
import static org.bewley.model.event.FaultPhases.ABG;
import static org.bewley.model.event.FaultPhases.AG;
import static org.bewley.model.event.FaultPhases.BC;
import static org.bewley.model.event.FaultPhases.BG;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.MethodContract;
import org.bewley.engine.methods.impedance.Ladder.Fault;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Sequence;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ImpedanceTest extends MethodContract {
    private static final List<ChannelRole> CURRENT_A = List.of(ChannelRole.PHASE_A_CURRENT);

    @Override
    protected Method method() {
        return new Impedance();
    }

    @Override
    protected Observation event() {
        return fault(3, AG, 10).bothEnds();
    }

    @ParameterizedTest
    @EnumSource
    void givesThePlaceThePhasesAndTheResistanceFromTwoEnds(FaultPhases phases) {
        Candidate found = assertFault(fault(7, phases, 25).bothEnds(), phases, 70, 0.1);

        assertThat(found.faultOhms()).isCloseTo(25, within(0.5));
        assertThat(found.estimate().orElseThrow().sigmaKm()).isLessThan(1);
    }

    @ParameterizedTest
    @EnumSource
    void locatesFromEitherEndAlone(FaultPhases phases) {
        assertFault(fault(3, phases, 5).oneEnd(End.FIRST), phases, 30, 0.5);
        assertFault(fault(3, phases, 5).oneEnd(End.SECOND), phases, 30, 1.5);
    }

    @Test
    void widensOneEndsIntervalWithTheResistance() {
        Candidate solid = assertFault(fault(6, AG, 1).oneEnd(End.FIRST), AG, 60, 0.3);
        Candidate resistive = assertFault(fault(6, AG, 60).oneEnd(End.FIRST), AG, 60, 8);

        assertThat(resistive.estimate().orElseThrow().sigmaKm())
                .isGreaterThan(1.5 * solid.estimate().orElseThrow().sigmaKm());
    }

    @Test
    void findsAFaultOfHighResistanceFromTwoEnds() {
        assertFault(fault(4, BG, 400).bothEnds(), BG, 40, 1);
    }

    @ParameterizedTest
    @CsvSource({"50, 1000", "49.2, 1000", "60, 1000", "60.7, 15360", "50, 200000"})
    void measuresTheFrequencyAtAnyRate(double hz, double rateHz) {
        RelayBench bench = fault(2, AG, 10);
        bench.hz = hz;
        bench.rateHz = rateHz;

        assertThat(assertFault(bench.bothEnds(), AG, 20, 0.2)
                        .evidence()
                        .figures()
                        .get("frequencyHz"))
                .isCloseTo(hz, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"4", "8"})
    void readsTheFilteredReportOfARelay(int samplesPerCycle) {
        RelayBench bench = fault(2, AG, 10);
        bench.rateHz = 50 * samplesPerCycle;
        bench.cyclesBefore = 5;
        bench.opensAtCycles = 3;
        UnaryOperator<float[]> cosineFilter = samples -> {
            float[] filtered = new float[samples.length - samplesPerCycle];
            for (int i = 0; i < filtered.length; i++) {
                for (int k = 0; k < samplesPerCycle; k++) {
                    filtered[i] += (float)
                            (samples[i + k] * Math.cos(2 * Math.PI * k / samplesPerCycle) * 2 / samplesPerCycle);
                }
            }
            return filtered;
        };

        assertFault(each(bench.bothEnds(), record -> changed(record, RelayBench.ROLES, cosineFilter)), AG, 20, 0.6);
    }

    @ParameterizedTest
    @CsvSource({"0", "0.0005"})
    void estimatesTheCapacitanceOfALongLineAndItsReactors(double reactorSiemens) {
        RelayBench bench = fault(2, AG, 30);
        bench.line = line(section(400, CONSTANTS));
        bench.reactorSiemens = reactorSiemens;
        Observation event = bench.bothEnds().withLine(line(section(400, new Sequence(0.03, 0.32, 0.3, 0.95, null))));

        assertThat(assertFault(event, AG, 80, 0.5).reason().contains("reactors"))
                .isEqualTo(reactorSiemens > 0);
    }

    @Test
    void followsTheSectionsOfAMixedLine() {
        RelayBench bench = fault(8, BC, 4);
        bench.line = line(
                section(30, CONSTANTS),
                section(10, new Sequence(0.02, 0.12, 0.1, 0.08, 200.0)),
                section(10, CONSTANTS));

        assertFault(bench.bothEnds(), BC, 40, 0.1);
        assertFault(bench.oneEnd(End.FIRST), BC, 40, 1.5);
    }

    @Test
    void twoEndsDoNotNeedTheZeroSequenceThatAParallelLineChanges() {
        Observation event =
                fault(3, AG, 10).bothEnds().withLine(line(section(100, new Sequence(0.03, 0.32, 0.15, 1.3, 11.3))));

        assertFault(event, AG, 30, 0.1);
    }

    @Test
    void widensTheIntervalOverWhatASeriesCapacitorHides() {
        RelayBench bench = fault(6, AG, 2);
        bench.capacitorOhms = 13;

        assertThat(assertFault(bench.bothEnds(), AG, 60, 30).reason()).contains("series capacitor");
    }

    @Test
    void namesThePhasesOfALineThatRotatesTheOtherWay() {
        Observation acb = each(
                fault(3, BG, 10).bothEnds(),
                record -> record.withChannels(
                        record.start(),
                        IntStream.range(0, 6)
                                .mapToObj(k -> Channel.of(
                                        "swapped",
                                        RelayBench.ROLES.get(k),
                                        record.channels()
                                                .get(k / 3 * 3 + (3 - k % 3) % 3)
                                                .samples()))
                                .toList()));

        assertFault(acb, FaultPhases.CG, 30, 0.1);
    }

    @Test
    void stopsAtTheOpeningOfTheBreakers() {
        RelayBench bench = fault(3, AG, 3);
        bench.opensAtCycles = 1.6;

        assertFault(bench.bothEnds(), AG, 30, 0.3);
    }

    @Test
    void declinesAFaultThatIsOverWithinACycle() {
        RelayBench bench = fault(3, AG, 3);
        bench.opensAtCycles = 0.3;

        assertThat(answer(bench.bothEnds()).status()).isEqualTo(Candidate.Status.DECLINED);
    }

    @Test
    void waitsUntilAFaultHasSpread() {
        RelayBench bench = fault(3, AG, 5);
        bench.stages.put(1.2, List.of(new Fault(3, ABG, 5)));

        assertFault(bench.bothEnds(), ABG, 30, 0.1);
    }

    @Test
    void leavesOutTheCyclesInWhichACurrentTransformerSaturates() {
        RelayBench bench = fault(2, AG, 1);
        Recording saturated = changed(bench.record(End.FIRST), CURRENT_A, samples -> {
            for (int i = 130; i < 220; i++) {
                boolean pastTheCrest = samples[i] < -1000 && i % 40 > 18;
                samples[i] *= pastTheCrest ? 0.2f : 1;
            }
            return samples;
        });

        Candidate found =
                assertFault(new Observation(bench.line, List.of(saturated, bench.record(End.SECOND))), AG, 20, 0.2);

        assertThat(found.evidence().figures().get("windowStartCycles")).isGreaterThan(2);
    }

    @Test
    void leavesOutTheTransientOfACapacitiveVoltageTransformer() {
        Observation event = each(
                fault(1, AG, 0.5).oneEnd(End.FIRST),
                record -> changed(record, List.of(ChannelRole.PHASE_A_VOLTAGE), samples -> {
                    for (int i = 120; i < samples.length; i++) {
                        samples[i] += (float) (40e3 * Math.exp((120 - i) / 30.0) * Math.cos((i - 120) / 25.0));
                    }
                    return samples;
                }));

        assertFault(event, AG, 10, 0.2);
    }

    @Test
    void fitsAroundClippedSamples() {
        Observation event = each(
                fault(2, AG, 1).oneEnd(End.FIRST),
                record -> record.withChannels(
                        record.start(),
                        changed(record, CURRENT_A, samples -> {
                                    for (int i = 0; i < samples.length; i++) {
                                        samples[i] = Math.max(-4500, Math.min(4500, samples[i]));
                                    }
                                    return samples;
                                })
                                .channels()
                                .stream()
                                .map(one -> new Channel(
                                        one.name(), one.role(), one.samples(), 0, Set.of(Channel.Flag.CLIPPED)))
                                .toList()));

        assertFault(event, AG, 20, 0.3);
    }

    @Test
    void takesTheRecordThatHoldsTheFault() {
        RelayBench bench = fault(3, AG, 10);
        List<Recording> slow = bench.bothEnds().records();
        bench.rateHz = 20_000;
        bench.cyclesAfter = 1;

        Candidate found = assertFault(
                new Observation(bench.line, List.of(bench.record(End.FIRST), slow.get(0), slow.get(1))), AG, 30, 0.1);

        assertThat(found.evidence().figures()).containsEntry("ends", 2.0);
    }

    @ParameterizedTest
    @CsvSource({"0, AG, Alder", "10, BC, Birch", "10, ABC, Birch"})
    void namesTheStationBeyondWhichAFaultLies(int node, FaultPhases phases, String station) {
        RelayBench bench = fault(node, phases, 5);

        for (Observation event : List.of(bench.bothEnds(), bench.oneEnd(node == 0 ? End.FIRST : End.SECOND))) {
            Candidate found = answer(event);
            assertThat(found.verdict()).as(found.reason()).isEqualTo(Verdict.EXTERNAL_FAULT);
            assertThat(found.beyondStation()).isEqualTo(station);
        }
    }

    @Test
    void oneEndCannotTellTheFarBusFromTheEndOfTheLine() {
        Candidate found = answer(fault(10, AG, 1).oneEnd(End.FIRST));

        assertThat(found.verdict()).isEqualTo(Verdict.UNDETERMINED);
        assertThat(found.reason()).contains("beyond the far station");
    }

    @Test
    void oneEndSeesAFaultWellBeyondTheFarStation() {
        Candidate found = answer(fault(8, BC, 1).oneEnd(End.FIRST).withLine(line(section(50, CONSTANTS))));

        assertThat(found.verdict()).isEqualTo(Verdict.EXTERNAL_FAULT);
        assertThat(found.beyondStation()).isEqualTo("Birch");
    }

    @Test
    void locatesFromTheEndThatClosesOntoAFault() {
        Observation event = each(
                fault(4, AG, 0.5).oneEnd(End.FIRST),
                record -> changed(record, RelayBench.ROLES, samples -> {
                    Arrays.fill(samples, 0, 120, 0);
                    return samples;
                }));

        assertFault(event, AG, 40, 1);
    }

    @Test
    void callsLoadAndSwitchingNoEvent() {
        RelayBench opened = new RelayBench();
        opened.opensAtCycles = 0;

        assertThat(answer(new RelayBench().bothEnds()).verdict()).isEqualTo(Verdict.NO_EVENT);
        assertThat(answer(fault(10, FaultPhases.ABC, 800).bothEnds()).verdict()).isEqualTo(Verdict.NO_EVENT);
        assertThat(answer(opened.bothEnds()).verdict()).isEqualTo(Verdict.NO_EVENT);
    }

    @ParameterizedTest
    @CsvSource({"0", "4", "10"})
    void givesNoVerdictWhenOneEndsCurrentsAreReversed(int node) {
        RelayBench bench = fault(node, AG, 5);
        Recording reversed = changed(bench.record(End.SECOND), PhaseSamples.CURRENTS, samples -> {
            for (int i = 0; i < samples.length; i++) {
                samples[i] = -samples[i];
            }
            return samples;
        });

        Candidate found = answer(new Observation(bench.line, List.of(bench.record(End.FIRST), reversed)));

        assertThat(found.status()).as(found.reason()).isEqualTo(Candidate.Status.DECLINED);
        assertThat(found.reason()).contains("signs");
    }

    @Test
    void asksForTheImpedances() {
        assertThat(method().obstacle(line(new Section(100, null, null, null))))
                .hasValueSatisfying(reason -> assertThat(reason).contains("'sequence'"));
    }

    private static Observation each(Observation event, UnaryOperator<Recording> change) {
        return event.withRecords(event.records().stream().map(change).toList());
    }

    private Candidate assertFault(Observation event, FaultPhases phases, double km, double toleranceKm) {
        Candidate found = answer(event);
        assertThat(found.verdict()).as(found.reason()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(found.faultPhases()).isEqualTo(phases);
        assertThat(found.distanceKm()).as(found.reason()).isCloseTo(km, within(toleranceKm));
        Estimate place = found.estimate().orElseThrow();
        assertThat(km).as(found.reason()).isBetween(place.lowKm(), place.highKm());
        return found;
    }
}
