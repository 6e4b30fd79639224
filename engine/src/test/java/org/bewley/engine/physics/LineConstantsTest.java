package org.bewley.engine.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bewley.engine.Lines;
import org.bewley.model.grid.Overhead;
import org.bewley.model.grid.Section;
import org.junit.jupiter.api.Test;

class LineConstantsTest {
    private static final Section OVERHEAD = new Section(100, null, Lines.TOWER, null);

    @Test
    void lineModeNearsTheSpeedOfLightAndOutrunsTheGroundMode() {
        var slow = LineConstants.speedKmPerMs(OVERHEAD, 1e3);
        var fast = LineConstants.speedKmPerMs(OVERHEAD, 1e6);
        assertThat(fast.line()).isBetween(299.0, 299.7925).isGreaterThan(slow.line());
        assertThat(slow.ground()).isBetween(200.0, 280.0);
    }

    @Test
    void twoBareWiresHaveTheTextbookSurgeImpedance() {
        var wires = new Section(100, null, new Overhead(500, 10, 1, 0, 20, 0.01, null, null, 1), null);
        // Half of 120 ln(D / r).
        assertThat(LineConstants.surgeOhm(wires, 1e6).line()).isCloseTo(59.96 * Math.log(10 / 0.01), within(0.5));
    }

    @Test
    void aCableNearsTheSpeedOfItsInsulation() {
        double speed = LineConstants.speedKmPerMs(new Section(100, null, null, Lines.CABLE), 1e7)
                .line();
        assertThat(speed).isCloseTo(299.7925 / Math.sqrt(Lines.CABLE.permittivity()), within(0.3));
    }

    @Test
    void aSpeedSettingOverridesTheGeometry() {
        assertThat(LineConstants.speedKmPerMs(new Section(100, 292.0, Lines.TOWER, null), 100e3)
                        .line())
                .isCloseTo(292, within(1e-9));
    }
}
