package org.bewley.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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

    /** One event's source names phase C, although the channel that both ends call B is the disturbed one. */
    @Test
    void placesAndClassifiesTheRealAcEvents() throws IOException {
        Path folder = Shared.path("real");
        String events;
        try (Stream<Path> entries = Files.list(folder)) {
            events = entries.filter(Files::isDirectory)
                    .map(event -> located(event.resolve("grid.yaml"), event))
                    .collect(joining());
        }

        List<String> rows = scored(folder, events).out().lines().toList();

        assertThat(rows).filteredOn(row -> row.startsWith("ok")).hasSizeGreaterThanOrEqualTo(12);
        assertThat(rows)
                .filteredOn(row -> row.startsWith("SHORT"))
                .allMatch(row -> row.matches(".* 15[56]\\.\\d+ km .*, LINE_FAULT \\(LINE_FAULT\\), BG \\(CG\\)"));
    }

    /** Every method is judged, and the fused result. */
    private static void assertMeetsTargets(String set, String gridFile, String records) {
        Path folder = Shared.path(set);

        Outcome scored = scored(folder, located(folder.resolve(gridFile), folder.resolve(records)));

        assertThat(scored.status()).as(scored.out() + scored.err()).isZero();
    }

    private static String located(Path grid, Path records) {
        Outcome located = Outcome.ofBewley("locate", "--grid", grid, "--json", records);
        assertThat(located.status()).as(located.err()).isZero();
        return located.out();
    }

    private static Outcome scored(Path folder, String events) {
        ProcessBuilder score =
                new ProcessBuilder("python3", Shared.path("score").toString(), folder.toString());
        score.environment().put("PYTHONUTF8", "1");
        return Outcome.of(score, events);
    }
}
