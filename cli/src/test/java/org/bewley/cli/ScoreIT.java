package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.bewley.engine.Shared;
import org.junit.jupiter.api.Test;

/** Pipes {@code bewley locate} into the scorer of the reference data. */
class ScoreIT {

    @Test
    void locatesTheFieldEvents() {
        assertMeetsTargets("field", List.of());
    }

    @Test
    void meetsTheTargetsOnTheSimulatedCases() {
        assertMeetsTargets("cases", List.of("wave-timing", "morphology"));
    }

    /** Without named methods, all of them run and the fused result is judged too. */
    private static void assertMeetsTargets(String set, List<String> methods) {
        Path folder = Shared.path(set);
        Path grid = folder.resolve("grid.yaml");
        Outcome located = methods.isEmpty()
                ? Outcome.ofBewley("locate", "--grid", grid, "--json", folder)
                : Outcome.ofBewley("locate", "--grid", grid, "--json", "--method", String.join(",", methods), folder);
        assertThat(located.status()).as(located.err()).isZero();

        ProcessBuilder score =
                new ProcessBuilder("python3", Shared.path("score").toString(), folder.toString());
        score.command().addAll(methods);
        score.environment().put("PYTHONUTF8", "1");
        Outcome scored = Outcome.of(score, located.out());

        assertThat(scored.status()).as(scored.out() + scored.err()).isZero();
    }
}
