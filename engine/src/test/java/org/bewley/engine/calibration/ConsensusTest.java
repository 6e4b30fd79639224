package org.bewley.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.bewley.engine.methods.Measurements;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.Calibration.Value;
import org.junit.jupiter.api.Test;

class ConsensusTest {
    @Test
    void anOutlierDoesNotWinHoweverSureItIs() {
        Value all = Consensus.value(List.of(new Value(10, 1), new Value(11, 1), new Value(9, 1), new Value(30, 0.001)));

        assertThat(all.value()).isCloseTo(10, within(0.1));
        assertThat(all.sigma()).isBetween(1.0, 1.5);
    }

    @Test
    void agreementMakesItNoSurerThanTheBestMeasurement() {
        assertThat(Consensus.value(Collections.nCopies(16, new Value(5, 0.5))).sigma())
                .isBetween(0.5, 0.55);
    }

    @Test
    void itsDoubtCoversMeasurementsThatDisagree() {
        Value both = Consensus.value(List.of(new Value(0, 0.01), new Value(10, 0.01)));

        assertThat(both.value()).isEqualTo(5);
        assertThat(both.sigma()).isGreaterThan(5);
    }

    @Test
    void leavesOutWhatOnlyOneOfSeveralEventsShows() {
        Calibration usual = Calibration.NONE.with("strayNf", new Value(2, 0.5));
        Measurements plain = new Measurements(Calibration.NONE, usual, Calibration.NONE);
        Measurements odd =
                new Measurements(Calibration.NONE, usual.with("trapMh", new Value(1, 0.1)), Calibration.NONE);

        assertThat(Consensus.of(List.of(plain, odd, plain)).first().values()).containsOnlyKeys("strayNf");
    }
}
