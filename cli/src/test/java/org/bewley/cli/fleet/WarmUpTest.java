package org.bewley.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.bewley.engine.Methods;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    /** A fault that the methods declined would leave most of their code cold. */
    @Test
    void itsFaultIsLocated() {
        assertThat(WarmUp.run(Methods.all(), Duration.ZERO).location().distanceKm())
                .isCloseTo(130.0 / 3, within(1.0));
    }

    @Test
    void aProcessWithoutMethodsWarmsUpTheOtherSteps() {
        assertThat(WarmUp.run(List.of(), Duration.ZERO).records()).hasSize(2);
    }
}
