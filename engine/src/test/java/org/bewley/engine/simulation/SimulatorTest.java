package org.bewley.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bewley.engine.Lines;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Section;
import org.junit.jupiter.api.Test;

class SimulatorTest {
    private static final Instrument CLEAN = Instrument.of(1e6, 1).withSnrDb(Double.POSITIVE_INFINITY);

    @Test
    void aSolidFaultArrivesOnTimeAndDoublesAtTheReactor() {
        var line = Lines.of("line", 200, Lines.BIPOLE, new Section(140, null, Lines.TOWER, null));
        var scenario = Scenario.of(line, new Incident.Fault(30, FaultType.POLE_TO_POLE, 0), CLEAN);
        var record = Simulator.run(scenario).at(End.FIRST).get(0);
        double[] volts =
                record.channel(ChannelRole.POSITIVE_VOLTAGE).orElseThrow().values();
        int light = (int) record.sampleAt(scenario.time().plusNanos(100_069));
        assertThat(volts[light - 1]).isCloseTo(200e3, within(500.0));
        assertThat(volts[light + 10]).isBetween(-200e3, -160e3);
    }

    @Test
    void currentFlowsIntoTheLineForItsOwnFaultsAndOutOfItForOneBehindTheStation() {
        assertThat(currentChange(new Incident.Fault(30, FaultType.POSITIVE_TO_GROUND, 10)))
                .isGreaterThan(100);
        assertThat(currentChange(new Incident.ExternalFault(End.SECOND, FaultType.POLE_TO_POLE, 10)))
                .isGreaterThan(100);
        assertThat(currentChange(new Incident.ExternalFault(End.FIRST, FaultType.POLE_TO_POLE, 10)))
                .isLessThan(-100);
    }

    private static double currentChange(Incident incident) {
        var record = Simulator.run(Scenario.of(Lines.overhead(), incident, CLEAN))
                .at(End.FIRST)
                .get(0);
        double[] amps =
                record.channel(ChannelRole.POSITIVE_CURRENT).orElseThrow().values();
        return amps[1000] - amps[0];
    }
}
