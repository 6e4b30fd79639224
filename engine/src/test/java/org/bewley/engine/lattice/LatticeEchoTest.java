package org.bewley.engine.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.bewley.engine.Lines;
import org.bewley.model.grid.End;
import org.junit.jupiter.api.Test;

class LatticeEchoTest {
    /** Open ends, and a fault that reflects 40% and passes the rest. */
    private static final Reflections OPEN_ENDS = new Reflections(-0.4, 0.6, 1, 1, 1);

    @Test
    void aUniformLineHasTheTextbookLattice() {
        Route route = new Route(Lines.overhead(), 0, 0, new TerminalDelays(0, 0));
        assertEcho(route, End.FIRST, "echo from the fault", -0.4, 2, 0);
        assertEcho(route, End.FIRST, "echo from the far end", 0.6, 0, 2);
        assertEcho(route, End.SECOND, "echo from the far end", 0.6, 2, 0);
        assertEcho(route, End.FIRST, "repeated echo", 0.16, 4, 0);
        // Twice through the fault, and once through it and once back from it.
        assertEcho(route, End.FIRST, "round trip of the line", 0.6 * 0.6 - 0.6 * 0.4, 2, 2);
    }

    @Test
    void aJointWithACableReflectsMostOfAWaveInverted() {
        Route route = new Route(Lines.mixed(), 0, 0, new TerminalDelays(0, 0));
        assertEcho(route, End.FIRST, "echo from a joint", 0.6 * (25.0 - 270) / (25 + 270), 0, 2, 0);
    }

    private static void assertEcho(Route route, End end, String label, double height, int... crossings) {
        assertThat(LatticeEcho.lattice(route, OPEN_ENDS))
                .filteredOn(echo -> echo.end() == end && Arrays.equals(echo.crossings(), crossings))
                .singleElement()
                .satisfies(echo -> {
                    assertThat(echo.height()).isCloseTo(height, within(1e-12));
                    assertThat(echo.label(route)).isEqualTo(label);
                });
    }
}
