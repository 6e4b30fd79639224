package org.bewley.engine.methods.wavetiming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.engine.methods.wavetiming.WaveTimingTest.assertLocated;

import java.util.List;
import java.util.stream.Stream;
import org.bewley.engine.AcEvents;
import org.bewley.engine.Lines;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Phases;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Simulated events on an AC line, judged by their travelling waves alone. */
class AcVerdictTest {
    private static final double FAULT_KM = 41;
    private static final Incident ON_THE_LINE = new Incident.PhaseFault(FAULT_KM, Phases.CG, 10, 70);
    private static final Observation FAULT = AcEvents.of(ON_THE_LINE);

    @Test
    void callsALineFaultWithItsPhasesFromAnySensors() {
        for (Observation event :
                List.of(FAULT, AcEvents.only("V", FAULT), AcEvents.only("A", FAULT), AcEvents.highPassed(FAULT))) {
            Candidate candidate = answer(event);
            assertLocated(candidate, FAULT_KM, 0.5);
            assertThat(candidate.verdict()).isEqualTo(Verdict.LINE_FAULT);
            assertThat(candidate.faultPhases()).isEqualTo(FaultPhases.CG);
        }
    }

    @ParameterizedTest
    @EnumSource(End.class)
    void namesTheStationBeyondWhichAFaultLies(End end) {
        Observation event = AcEvents.of(beyond(end));
        assertExternal(event, end, "opposite polarities");
        assertExternal(Lines.onlyAt(end, event), end, "came from the bus");
        assertExternal(AcEvents.only("V", event), end, "one transit apart");
        assertThat(answer(Lines.onlyAt(end.other(), event)).verdict()).isNotEqualTo(Verdict.LINE_FAULT);
    }

    @Test
    void aFaultInTheFirstSpanIsOnTheLine() {
        Candidate candidate = answer(AcEvents.of(new Incident.PhaseFault(0.2, Phases.AG, 10, 70)));
        assertThat(candidate.verdict()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(candidate.distanceKm()).as(candidate.reason()).isCloseTo(0.2, within(1.0));
    }

    @Test
    void aBlipBeforeTheTrueFrontDoesNotPlaceAnExternalFaultOnTheLine() {
        Observation event = AcEvents.highPassed(AcEvents.only("V", AcEvents.of(beyond(End.FIRST))));
        Recording far = event.at(End.SECOND).get(0);
        float[] samples = far.channels().get(0).samples();
        float largest = 0;
        for (Channel channel : far.channels()) {
            for (float sample : channel.samples()) {
                largest = Math.max(largest, Math.abs(sample));
            }
        }
        // 8 us long, and about 400 us before the front.
        for (int i = 130; i < 134; i++) {
            samples[i] += 0.2f * largest;
        }
        assertExternal(event, End.FIRST, "one transit apart");
    }

    @Test
    void reversedCurrentTransformersDoNotMakeALineFaultExternal() {
        Observation currents = AcEvents.only("A", FAULT);
        Observation reversed = AcEvents.changed(currents, samples -> {
            float[] negated = new float[samples.length];
            for (int i = 0; i < negated.length; i++) {
                negated[i] = -samples[i];
            }
            return negated;
        });
        Candidate candidate = answer(joined(currents.at(End.FIRST), reversed.at(End.SECOND)));
        assertLocated(candidate, FAULT_KM, 0.5);
        assertThat(candidate.verdict()).isNotEqualTo(Verdict.EXTERNAL_FAULT);
    }

    @Test
    void leavesRelayRecordsToOtherMethods() {
        Observation slow = AcEvents.of(ON_THE_LINE, Instrument.of(15e3, 20));
        assertThat(answer(slow).status()).isEqualTo(Candidate.Status.NOT_APPLICABLE);
        assertThat(answer(joined(FAULT.at(End.FIRST), slow.records()))
                        .evidence()
                        .fronts())
                .isNotEmpty()
                .isEqualTo(answer(Lines.onlyAt(End.FIRST, FAULT)).evidence().fronts());
    }

    @Test
    void findsASlowFrontAmongTheFlickerOfAnEightBitConverter() {
        Observation counted = AcEvents.changed(
                AcEvents.highPassed(AcEvents.only("V", AcEvents.of(ON_THE_LINE, Instrument.of(5e6, 1.2)))), samples -> {
                    float[] counts = new float[samples.length];
                    for (int i = 0; i < counts.length; i++) {
                        counts[i] = Math.round(samples[i] / 2000);
                    }
                    return counts;
                });
        assertLocated(answer(counted), FAULT_KM, 0.5);
    }

    private static Incident beyond(End end) {
        return new Incident.ExternalPhaseFault(end, Phases.AG, 5, 70);
    }

    private static Observation joined(List<Recording> some, List<Recording> others) {
        return FAULT.withRecords(Stream.concat(some.stream(), others.stream()).toList());
    }

    private static void assertExternal(Observation event, End beyond, String why) {
        Candidate candidate = answer(event);
        assertThat(candidate.verdict()).as(candidate.reason()).isEqualTo(Verdict.EXTERNAL_FAULT);
        assertThat(candidate.beyondStation())
                .isEqualTo(AcEvents.LINE.terminal(beyond).station());
        assertThat(candidate.reason()).contains(why);
    }

    private static Candidate answer(Observation event) {
        return new WaveTiming().answer(event);
    }
}
