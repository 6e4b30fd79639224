package org.bewley.engine.methods.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.engine.Networks.AC_RECORDER;
import static org.bewley.engine.Networks.DC_RECORDER;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bewley.engine.Engine;
import org.bewley.engine.Lines;
import org.bewley.engine.Networks;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.MethodContract;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Phases;
import org.bewley.engine.simulation.Scenario;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tower;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.wire.Analysis;
import org.bewley.model.wire.Cbor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The method on one tapped line. */
class NetworkTest extends MethodContract {
    private static final Line TEE = Networks.acTee("C");
    private static final Line BLIND = Networks.acTee("c");
    private static final Line DC = Networks.dcTee("Cove", Networks.overhead(60));

    private final Observation onMainPath = acFault(TEE, 17, null);

    @Override
    protected Method method() {
        return new Network();
    }

    @Override
    protected Observation event() {
        return onMainPath;
    }

    @Override
    protected double swapToleranceKm() {
        return 0.02;
    }

    @ParameterizedTest
    @CsvSource({"0.6,", "58, spur", "81,"})
    void choosesTheLegAndNamesThePhases(double km, String tap) {
        Candidate found = answer(acFault(TEE, km, tap));

        assertPlaced(found, km, tap);
        assertThat(found.faultPhases()).isEqualTo(FaultPhases.BG);
        assertThat(found.alternatives()).isEmpty();
        assertThat(found.warnings()).isEmpty();
    }

    @Test
    void namesTheOtherLegsNearAJunction() {
        Candidate found = answer(acFault(TEE, 40.3, "spur"));

        assertPlaced(found, 40.3, "spur");
        assertThat(found.alternatives()).extracting(Estimate::tap).containsExactly((String) null);
    }

    @Test
    void theEchoesExposeAWrongClockThatTheFirstFrontsCannot() {
        Candidate found = answer(Networks.withClockAhead(onMainPath, "A", 35));

        assertPlaced(found, 17, null);
        assertThat(found.warnings())
                .singleElement()
                .satisfies(it ->
                        assertThat(it.message()).startsWith("A's clock is 3").contains("ahead"));
    }

    @Test
    void freeClocksLeaveTheEchoes() {
        Candidate found = answer(Networks.withRecords(onMainPath, NetworkTest::unlocked));

        assertPlaced(found, 17, null);
        assertThat(found.warnings()).isEmpty();
    }

    @Test
    void placesAFaultOnTheLegOfADeadRecorder() {
        assertPlaced(answer(without("A", onMainPath)), 17, null);
    }

    @ParameterizedTest
    @CsvSource({"44", "55", "66"})
    void placesAFaultOnATapWithNoRecorderByItsEchoes(double km) {
        assertPlaced(answer(acFault(BLIND, km, "spur")), km, "spur");
    }

    @Test
    void withoutEchoesItSaysOnTheTapOrAtItsJunction() {
        Candidate found = answer(Networks.withRecords(acFault(BLIND, 62, "spur"), NetworkTest::endingBeforeAnyEcho));

        assertThat(found.reason()).startsWith("on tap spur or at its junction");
        assertThat(found.tap()).isEqualTo("spur");
        assertThat(List.of(found.lowKm(), found.highKm())).containsExactly(40.0, 70.0);
    }

    @Test
    void aFaultOnAStationsBusIsExternal() {
        Observation event = simulate(TEE, new Incident.ExternalPhaseFault(End.SECOND, Phases.AG, 5, 80), null);

        assertThat(answer(event).verdict()).isEqualTo(Verdict.EXTERNAL_FAULT);
        assertThat(answer(event).beyondStation()).isEqualTo("B");
        assertThat(answer(without("B", event)).verdict()).isNotEqualTo(Verdict.LINE_FAULT);
    }

    @ParameterizedTest
    @CsvSource({"POSITIVE_TO_GROUND, 30,", "NEGATIVE_TO_GROUND, 120, spur", "POLE_TO_POLE, 170,"})
    void namesThePolesOnADcLine(FaultType type, double km, String tap) {
        Candidate found = answer(simulate(DC, new Incident.Fault(km, type, 10), tap));

        assertPlaced(found, km, tap);
        assertThat(found.faultType()).isEqualTo(type);
    }

    @Test
    void aStrokeThatPassesIsADisturbance() {
        Candidate found = answer(simulate(DC, new Incident.Stroke(110, true, -5), "spur"));

        assertThat(found.verdict()).isEqualTo(Verdict.DISTURBANCE);
        assertThat(found.distanceKm()).isCloseTo(110, within(0.3));
    }

    @Test
    void aFaultBehindAReactorIsExternal() {
        Observation event = simulate(DC, new Incident.ExternalFault(End.SECOND, FaultType.POLE_TO_POLE, 2), null);

        assertThat(answer(event).beyondStation()).isEqualTo("East");
        assertThat(answer(without("East", event)).distanceKm()).isNull();
    }

    @Test
    void aTapHasItsOwnTowersAndCable() {
        Line bare = Networks.dcTee("Cove", Networks.overhead(25), new Section(30, null, null, Lines.CABLE));
        List<Tower> towers = IntStream.rangeClosed(0, 50)
                .mapToObj(i -> new Tower("S" + i, i / 2.0, null, null, 100.0 + 7 * (i % 3), null, null))
                .toList();
        Line line = bare.withTaps(List.of(bare.taps().get(0).withTowers(towers, List.of())));
        Observation overhead = simulate(bare, new Incident.Fault(92, FaultType.POLE_TO_POLE, 5), "spur")
                .withLine(line);
        Observation cable = simulate(bare, new Incident.Fault(120, FaultType.POSITIVE_TO_GROUND, 5), "spur")
                .withLine(line);
        Engine engine = new Engine(List.of(method()));

        Location atTower = engine.locate("e", overhead).location();
        Location inCable = engine.locate("e", cable).location();

        assertThat(List.of(atTower.tap(), atTower.toStation(), atTower.tower().name()))
                .containsExactly("spur", "Cove", "S24");
        assertThat(inCable.section()).isEqualTo("cable");
        assertThat(inCable.remainingKm()).isCloseTo(15, within(0.3));
        Observation sent = Cbor.read(Cbor.write(Analysis.of("e", 1, overhead)), Analysis.class)
                .event();
        assertThat(sent.line().taps().get(0).towers()).hasSameSizeAs(towers);
        assertThat(answer(sent).estimate()).isEqualTo(answer(overhead).estimate());
    }

    @Test
    void aPlainLineAloneIsNotItsConcern() {
        assertThat(answer(acFault(Networks.ac("A", "B", 80), 30, null)).status())
                .isEqualTo(Candidate.Status.NOT_APPLICABLE);
    }

    private static void assertPlaced(Candidate found, double km, String tap) {
        assertThat(found.verdict()).as(found.reason()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(found.tap()).isEqualTo(tap);
        assertThat(km).isBetween(found.lowKm(), found.highKm());
        assertThat(found.highKm() - found.lowKm()).isLessThan(0.8);
    }

    private static Observation acFault(Line line, double km, String tap) {
        return simulate(line, new Incident.PhaseFault(km, Phases.BG, 10, 70), tap);
    }

    private static Observation simulate(Line line, Incident incident, String tap) {
        Scenario scenario = Scenario.of(line, incident, line.kind() == LineKind.AC ? AC_RECORDER : DC_RECORDER);
        return Networks.simulate(scenario, tap, List.of(line)).get(0);
    }

    private static Observation without(String station, Observation event) {
        return event.withRecords(event.records().stream()
                .filter(record -> !record.station().equals(station))
                .toList());
    }

    private static Recording unlocked(Recording it) {
        return new Recording(
                        it.id(),
                        it.recorder(),
                        it.station(),
                        it.end(),
                        it.start(),
                        it.onset(),
                        it.rateHz(),
                        ClockQuality.UNLOCKED,
                        it.channels(),
                        it.warnings(),
                        it.tap())
                .shifted(Duration.ofMillis(it.station().charAt(0)));
    }

    private static Recording endingBeforeAnyEcho(Recording record) {
        int end = (int) record.sampleAt(record.onset()) + 30;
        return record.withChannels(
                record.start(),
                record.channels().stream()
                        .map(it -> Channel.of(it.name(), it.role(), Arrays.copyOf(it.samples(), end)))
                        .toList());
    }
}
