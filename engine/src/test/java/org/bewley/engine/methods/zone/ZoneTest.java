package org.bewley.engine.methods.zone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.model.event.FaultType.NEGATIVE_TO_GROUND;
import static org.bewley.model.event.FaultType.POLE_TO_POLE;
import static org.bewley.model.event.FaultType.POSITIVE_TO_GROUND;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.bewley.engine.Lines;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.MethodContract;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Candidate.Status;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZoneTest extends MethodContract {
    @Override
    protected Method method() {
        return new Zone();
    }

    @Override
    protected Observation event() {
        return run(Lines.overhead(), new Incident.Fault(40, POLE_TO_POLE, 20), 200e3);
    }

    @ParameterizedTest
    @CsvSource({"2, 10", "200, 300", "800, 1000", "1395, 10", "1300, 1000"})
    void putsThePapersFaultsOnTheLineFromOneEnd(double km, double ohms) {
        assertThat(atWest(Lines.ultraHigh(), new Incident.Fault(km, POSITIVE_TO_GROUND, ohms), 40e3)
                        .verdict())
                .isEqualTo(Verdict.LINE_FAULT);
    }

    @ParameterizedTest
    @CsvSource({"FIRST, 10, West", "FIRST, 300, West", "SECOND, 10, East", "SECOND, 1000, East"})
    void namesTheStationOfAnExternalFaultFromOneEnd(End beyond, double ohms, String station) {
        Candidate found = atWest(Lines.ultraHigh(), new Incident.ExternalFault(beyond, POSITIVE_TO_GROUND, ohms), 40e3);
        assertThat(found.verdict()).isEqualTo(Verdict.EXTERNAL_FAULT);
        assertThat(found.beyondStation()).isEqualTo(station);
    }

    @Test
    void decidesFromTheCurrentsAloneAsThePaperDoes() {
        Observation event = run(Lines.ultraHigh(), new Incident.Fault(500, POSITIVE_TO_GROUND, 20), 40e3);
        Candidate found = answer(Lines.onlyAt(End.FIRST, measuredIn("A", event)));
        assertThat(found.verdict()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(found.evidence().figures().get("first.highSharePerMille")).isGreaterThan(15);
    }

    @Test
    void holdsThePapersShareAgainstTheLinesOwnThreshold() {
        Line line = Lines.ultraHigh();
        Line strict = new Line(
                line.id(),
                null,
                line.kind(),
                line.poleKv(),
                line.sections(),
                line.terminals(),
                List.of(),
                new LineSettings(900.0, null));
        Candidate found = atWest(strict, new Incident.Fault(500, POSITIVE_TO_GROUND, 20), 40e3);
        assertThat(found.status()).isEqualTo(Status.DECLINED);
        assertThat(found.evidence().figures()).containsEntry("first.thresholdPerMille", 900.0);
    }

    @Test
    void voltagesAloneShowALineFaultButNotWhichStationAnExternalOneIsBeyond() {
        assertThat(answer(measuredIn("V", event())).verdict()).isEqualTo(Verdict.LINE_FAULT);
        Observation external = run(Lines.overhead(), new Incident.ExternalFault(End.SECOND, POLE_TO_POLE, 1), 200e3);
        assertThat(answer(measuredIn("V", external)).status()).isEqualTo(Status.DECLINED);
    }

    @Test
    void twoEndsDecideWhereOneRecorderIsTooSlow() {
        Observation event = run(Lines.overhead(), new Incident.Fault(60, POLE_TO_POLE, 200), 10e3);
        assertThat(answer(Lines.onlyAt(End.FIRST, event)).status()).isEqualTo(Status.DECLINED);
        assertThat(answer(event).verdict()).isEqualTo(Verdict.LINE_FAULT);
    }

    @Test
    void tellsAStrokeFromAFlashover() {
        assertThat(atWest(Lines.ultraHigh(), new Incident.Stroke(400, true, -3), 100e3)
                        .verdict())
                .isEqualTo(Verdict.DISTURBANCE);
        Incident flashover = new Incident.Flashover(new Incident.Fault(400, NEGATIVE_TO_GROUND, 10), -20);
        assertThat(atWest(Lines.ultraHigh(), flashover, 100e3).verdict()).isEqualTo(Verdict.LINE_FAULT);
    }

    @Test
    void declinesWhenOneEndsCurrentsAreWiredBackwards() {
        Observation event = event();
        Recording west = withChannels(
                event.records().get(0),
                channels -> channels.stream()
                        .map(channel -> channel.role().unit().equals("A") ? inverted(channel) : channel)
                        .toList());
        Candidate found = answer(
                new Observation(event.line(), List.of(west, event.records().get(1))));
        assertThat(found.status()).isEqualTo(Status.DECLINED);
        assertThat(found.reason()).contains("wrong sign");
    }

    @Test
    void isNeverWrongAndSeldomSilentOnVariedIncidents() {
        Random random = new Random(7);
        List<Line> lines = List.of(Lines.overhead(), Lines.cable(), Lines.mixed(), Lines.ultraHigh());
        int answered = 0;
        for (int i = 0; i < 120; i++) {
            Line line = lines.get(i % lines.size());
            FaultType type = List.of(POLE_TO_POLE, POSITIVE_TO_GROUND, NEGATIVE_TO_GROUND)
                    .get(random.nextInt(3));
            double ohms = Math.pow(10, random.nextDouble(-0.5, 2.7));
            End beyond = random.nextBoolean() ? End.FIRST : End.SECOND;
            boolean onLine = random.nextBoolean();
            Incident incident = onLine
                    ? new Incident.Fault(random.nextDouble(line.lengthKm()), type, ohms)
                    : new Incident.ExternalFault(beyond, type, ohms);
            Instrument instrument =
                    Instrument.of(1e4 * Math.pow(20, random.nextDouble()), 3).withSnrDb(random.nextInt(40, 61));
            Observation event =
                    Simulator.run(Scenario.of(line, incident, instrument).varied(random));
            for (Observation part :
                    List.of(event, Lines.onlyAt(End.FIRST, event), measuredIn("V", event), measuredIn("A", event))) {
                Candidate found = answer(part);
                assertThat(found.verdict())
                        .as("%s on %s", incident, line.id())
                        .isIn(null, onLine ? Verdict.LINE_FAULT : Verdict.EXTERNAL_FAULT);
                assertThat(found.beyondStation())
                        .isIn(null, line.terminal(beyond).station());
            }
            answered += answer(event).status() == Status.CLASSIFIED ? 1 : 0;
        }
        assertThat(answered).isGreaterThan(108);
    }

    private Candidate atWest(Line line, Incident incident, double rateHz) {
        return answer(Lines.onlyAt(End.FIRST, run(line, incident, rateHz)));
    }

    private static Observation run(Line line, Incident incident, double rateHz) {
        return Simulator.run(
                Scenario.of(line, incident, Instrument.of(rateHz, 5.5)).varied(new Random(1)));
    }

    private static Observation measuredIn(String unit, Observation event) {
        return new Observation(
                event.line(),
                event.records().stream()
                        .map(record -> withChannels(
                                record,
                                channels -> channels.stream()
                                        .filter(channel -> channel.role().unit().equals(unit))
                                        .toList()))
                        .toList());
    }

    private static Recording withChannels(Recording record, UnaryOperator<List<Channel>> change) {
        return new Recording(
                record.id(),
                record.recorder(),
                record.station(),
                record.end(),
                record.start(),
                record.onset(),
                record.rateHz(),
                record.clock(),
                change.apply(record.channels()),
                record.warnings());
    }

    private static Channel inverted(Channel channel) {
        float[] samples = channel.samples().clone();
        for (int i = 0; i < samples.length; i++) {
            samples[i] = -samples[i];
        }
        return Channel.of(channel.name(), channel.role(), samples);
    }
}
