package org.bewley.engine.methods.electrodepulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bewley.engine.Lines;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.MethodContract;
import org.bewley.engine.physics.Build;
import org.bewley.engine.simulation.ElectrodeLines;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.SharedCase;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Overhead;
import org.bewley.model.grid.Section;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ElectrodePulseTest extends MethodContract {
    private static final Line LINE = ElectrodeLines.bare();
    private static final Instrument RECORDER = Instrument.of(1e6, 1.2).withSnrDb(50);

    @Override
    protected Method method() {
        return new ElectrodePulse();
    }

    @Override
    protected Observation event() {
        return simulate(LINE, fault(31, 20));
    }

    @ParameterizedTest
    @CsvSource({"200, 202, 29.8, 30.1, 29.95", "469, 201, 69.88, 70.05, 69.97"})
    void givesThePapersWorkedNumbers(double echoUs, double secondUs, double l1, double l2, double mean) {
        PaperFormulas paper = new PaperFormulas(100, 298);

        assertThat(paper.pulseKm(echoUs)).isCloseTo(l1, within(0.005));
        assertThat(paper.faultWaveKm(l1, secondUs)).isCloseTo(l2, within(0.005));
        assertThat(paper.meanKm(echoUs, secondUs)).isCloseTo(mean, within(0.005));
    }

    /** At 4.77 km the echo falls on the pulse's end, at 95.2 km the electrode's echo does, and at 25, 33.3 and 50 km echoes coincide. */
    @ParameterizedTest
    @ValueSource(doubles = {0.6, 2, 4.77, 25, 33.3, 49.8, 50, 50.3, 75, 95.2, 98})
    void locatesWhereEchoesOverlap(double km) {
        Candidate candidate = answer(simulate(LINE, fault(km, 40)));

        assertLocates(candidate, km, 0.05);
        assertThat(candidate.highKm() - candidate.lowKm()).isLessThan(0.3);
        assertThat(candidate.faultOhms()).isCloseTo(40, within(25.0));
    }

    @Test
    void meetsItsTargetsOnTheIndependentSolversCases() throws IOException {
        List<SharedCase> cases = SharedCase.named(".*electrode/.*");

        assertThat(cases).isNotEmpty();
        cases.forEach(one -> assertLocates(answer(one.event()), one.fault().distanceKm(), 0.06));
    }

    @Test
    void measuresTheSpeedOfAConductorThatIsLongerThanItsRoute() {
        Scenario scenario = Scenario.of(LINE, fault(80, 300), RECORDER).withBuild(new Build(1.025, 1, 1, 1, 1, 0.5));

        Candidate candidate = answer(Simulator.run(scenario));

        assertLocates(candidate, 80, 0.05);
        assertThat(candidate.evidence().speedKmPerMs()).isCloseTo(298 / 1.025, within(1.0));
    }

    @Test
    void locatesBehindAStationAndOverAnEarthThatAreNotDescribed() {
        Boundary station = new Boundary(1.5, new Boundary.Converter(0, 40, 2.0, null), null, null);
        Section poorEarth = new Section(100, null, new Overhead(18, 7, 2, 0.45, 30, 0.06, 26.0, null, 100), null);

        for (Line built :
                List.of(ElectrodeLines.of(station, LINE.sections().get(0)), ElectrodeLines.of(null, poorEarth))) {
            List<Recording> records = simulate(built, fault(42, 30)).records();
            assertLocates(answer(new Observation(LINE, records)), 42, 0.3);
        }
    }

    @Test
    void followsTheSpeedOfEachSection() {
        Line line = ElectrodeLines.of(null, new Section(30, 290.0, null, null), new Section(40, 298.0, null, null));

        assertLocates(answer(simulate(line, fault(45, 10))), 45, 0.05);
    }

    @ParameterizedTest
    @CsvSource({"0, 18", "0, 82", "1, 18", "1, 82"})
    void eitherRecordAloneTellsAPlaceFromItsMirrorImage(int record, double km) {
        Recording alone = simulate(LINE, fault(km, 20)).records().get(record);

        assertLocates(answer(new Observation(LINE, List.of(alone))), km, 0.1);
    }

    @Test
    void reportsRecordsOfDifferentPlacesWithoutAveragingThem() {
        Recording wave = simulate(LINE, fault(20, 10)).records().get(0);
        Recording pulse = simulate(LINE, fault(65, 10)).records().get(1);

        Candidate candidate = answer(new Observation(LINE, List.of(wave, pulse)));

        assertLocates(candidate, 65, 0.05);
        assertThat(candidate.alternatives().get(0).distanceKm()).isCloseTo(20, within(0.1));
    }

    @Test
    void disagreementWidensTheInterval() {
        LineShare mean = new LineShare(0.300, 1e-4).mean(new LineShare(0.304, 1e-4));

        assertThat(mean.share()).isCloseTo(0.302, within(1e-9));
        assertThat(mean.sigma()).isGreaterThan(0.002);
    }

    @Test
    void saysThatAHealthyLineIsHealthy() {
        Candidate candidate = answer(simulate(LINE, new Incident.Nothing()));

        assertThat(candidate.status()).isEqualTo(Candidate.Status.CLASSIFIED);
        assertThat(candidate.verdict()).isEqualTo(Verdict.NO_EVENT);
        assertThat(candidate.reason()).contains("healthy");
    }

    @Test
    void saysThatAFaultHasClearedAndOffersItsPlaceOnlyAsAnAlternative() {
        Candidate candidate = answer(simulate(LINE, new Incident.ClearedFault(fault(37, 10))));

        assertThat(candidate.status()).isEqualTo(Candidate.Status.CLASSIFIED);
        assertThat(candidate.verdict()).isEqualTo(Verdict.UNDETERMINED);
        assertThat(candidate.reason()).contains("cleared");
        assertThat(candidate.alternatives().get(0).distanceKm()).isCloseTo(37, within(0.1));
    }

    @Test
    void neitherLightningNorAFaultOnTheNeutralBusIsALineFault() {
        for (Incident incident : List.of(
                new Incident.Stroke(30, true, -1),
                new Incident.ExternalFault(End.FIRST, FaultType.CONDUCTOR_TO_GROUND, 1))) {
            Observation event = simulate(LINE, incident);
            assertThat(answer(event).verdict()).isNotEqualTo(Verdict.LINE_FAULT);
            assertThat(answer(new Observation(LINE, event.records().subList(0, 1)))
                            .verdict())
                    .isNotEqualTo(Verdict.LINE_FAULT);
        }
    }

    @Test
    void doesNotCallALineHealthyThatThePulseHasNotCrossed() {
        Scenario brief = Scenario.of(LINE, fault(90, 10), Instrument.of(1e6, 0.4));
        Recording pulse = Simulator.run(brief).records().get(1);

        assertThat(answer(new Observation(LINE, List.of(pulse))).status()).isEqualTo(Candidate.Status.DECLINED);
    }

    @Test
    void showsItsFrontsAndThePapersOwnReading() {
        Evidence evidence = answer(simulate(LINE, fault(70, 1))).evidence();

        Evidence.Front[] pulse = evidence.fronts().stream().limit(3).toArray(Evidence.Front[]::new);
        assertThat(Arrays.stream(pulse).map(Evidence.Front::label))
                .containsExactly("injected pulse", "echo from the fault", "echo from the electrode");
        assertThat(Duration.between(pulse[0].time(), pulse[1].time()).toNanos() / 1e3)
                .isCloseTo(469.8, within(2.5));
        assertThat(evidence.figures().get("paperKm")).isCloseTo(70, within(0.4));
        assertThat(evidence.figures().get("pulseWidthUs")).isCloseTo(32, within(0.1));
    }

    @Test
    void appliesToElectrodeLinesAlone() {
        assertThat(method().obstacle(Lines.overhead())).contains("not an electrode line");
    }

    private static void assertLocates(Candidate candidate, double km, double toleranceKm) {
        assertThat(candidate.distanceKm()).as(candidate.reason()).isCloseTo(km, within(toleranceKm));
        assertThat(km).isBetween(candidate.lowKm(), candidate.highKm());
        assertThat(candidate.verdict()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(candidate.faultType()).isEqualTo(FaultType.CONDUCTOR_TO_GROUND);
    }

    private static Incident.Fault fault(double km, double ohms) {
        return new Incident.Fault(km, FaultType.CONDUCTOR_TO_GROUND, ohms);
    }

    private static Observation simulate(Line line, Incident incident) {
        return Simulator.run(Scenario.of(line, incident, RECORDER).varied(new Random(7)));
    }
}
