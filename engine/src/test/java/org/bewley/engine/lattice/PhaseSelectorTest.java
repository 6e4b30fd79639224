package org.bewley.engine.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import org.bewley.engine.AcEvents;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Phases;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Observation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PhaseSelectorTest {
    @ParameterizedTest
    @EnumSource(Phases.class)
    void namesEveryKindOfFaultFromCurrentsOrVoltagesAtOneEnd(Phases phases) {
        Observation event = AcEvents.of(new Incident.PhaseFault(41, phases, 10, 60));
        FaultPhases expected = FaultPhases.valueOf(phases.name());
        assertThat(PhaseSelector.select(AcEvents.only("A", event).at(End.SECOND)))
                .contains(expected);
        assertThat(PhaseSelector.select(AcEvents.only("V", event).at(End.FIRST)))
                .contains(expected);
    }

    @Test
    void readsHighPassSensors() {
        Observation event = AcEvents.highPassed(AcEvents.of(new Incident.PhaseFault(41, Phases.BG, 10, 60)));
        assertThat(PhaseSelector.select(event.records())).contains(FaultPhases.BG);
    }

    @Test
    void cannotTellWithoutAFrontOrFromASlowRecord() {
        Observation slow = AcEvents.of(new Incident.PhaseFault(41, Phases.BG, 10, 60), Instrument.of(4e3, 20));
        assertThat(PhaseSelector.select(slow.records())).isEmpty();
        assertThat(PhaseSelector.select(AcEvents.of(new Incident.Nothing()).records()))
                .isEmpty();
    }
}
