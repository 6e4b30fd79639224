package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.bewley.engine.Shared;
import org.junit.jupiter.api.Test;

/** Pipes {@code bewley locate} into the scorer of the reference data. */
class ScoreIT {

    @Test
    void locatesTheFieldEvents() {
        assertMeetsTargets("field", "grid.yaml", ".");
    }

    @Test
    void meetsTheTargetsOnIdealLinesWhoseConductorsWereMeasured() {
        assertMeetsTargets("cases", "measured.yaml", ".");
    }

    @Test
    void meetsTheTargetsOnLinesInService() {
        assertMeetsTargets("service", "grid.yaml", "events");
    }

    @Test
    void meetsTheTargetsOnTappedLinesNetworksAndRelayRecords() {
        assertMeetsTargets("network", "grid.yaml", "events");
    }

    /** Every method is judged, and the fused result. */
    private static void assertMeetsTargets(String set, String gridFile, String records) {
        Path folder = Shared.path(set);
        Path grid = folder.resolve(gridFile);
        Outcome located = Outcome.ofBewley("locate", "--grid", grid, "--json", folder.resolve(records));
        assertThat(located.status()).as(located.err()).isZero();

        ProcessBuilder score =
                new ProcessBuilder("python3", Shared.path("score").toString(), folder.toString());
        score.environment().put("PYTHONUTF8", "1");
        Outcome scored = Outcome.of(score, located.out());

        assertThat(scored.status()).as(scored.out() + scored.err()).isZero();
    }
}
