package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.bewley.embedded.DataFolder;
import org.bewley.embedded.InstalledPostgres;
import org.bewley.engine.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Follows the runbook. The shell commands are read from it. */
class RestoreIT {
    private static final String PREFIX = "restore.";
    private static final Path EXAMPLES = Shared.root().resolve("examples");

    @TempDir
    Path folder;

    @Test
    void aBackupAndAReplayBringBackEveryEvent() throws Exception {
        List<String> steps = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(Files.readString(Shared.root().resolve("ops/runbook.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        String backup = steps.get(0);
        String restore = steps.get(1);
        String listUnfinished = steps.get(2);

        try (DataFolder data = DataFolder.open(folder.resolve("server"));
                InstalledPostgres postgres = new InstalledPostgres(data)) {
            shell(postgres, "createdb bewley");
            JsonNode lost;
            Map<String, Object> grid =
                    Map.of("bewley.grid", EXAMPLES.resolve("grid.yaml").toString());
            try (InProcessFleet fleet = new InProcessFleet(postgres.database("bewley"), PREFIX, grid)) {
                fleet.send(EXAMPLES.resolve("records/overhead"));
                fleet.send(EXAMPLES.resolve("records/cable/fir-ring-4.cfg"));
                fleet.awaitEvents(3);
                shell(postgres, backup);
                fleet.send(EXAMPLES.resolve("records/cable/cedar-ring-4.cfg"));
                fleet.send(EXAMPLES.resolve("records/wrong-clock"));
                lost = fleet.awaitEvents(6);
            }
            shell(postgres, "dropdb --force bewley");

            shell(postgres, restore);

            try (InProcessFleet fleet = new InProcessFleet(postgres.database("bewley_restored"), PREFIX, Map.of())) {
                Audit.eventually(() -> {
                    assertThat(fleet.get("events").get("items"))
                            .hasSize(3)
                            .usingElementComparator(Comparator.comparing(RestoreIT::unnumbered))
                            .containsExactlyElementsOf(lost);
                    assertThat(shell(postgres, listUnfinished)).isEmpty();
                });
            }
            shell(postgres, "psql bewley_restored -c 'update ingestion.event set generation = generation + 1'");
            assertThat(shell(postgres, listUnfinished)).hasLineCount(3);
        }
    }

    private static String unnumbered(JsonNode event) {
        return event.deepCopy().asObject().without("revision").toString();
    }

    private String shell(InstalledPostgres postgres, String commands) {
        ProcessBuilder shell = new ProcessBuilder("sh", "-ec", commands).directory(folder.toFile());
        shell.environment().keySet().removeIf(name -> name.startsWith("PG"));
        shell.environment().putAll(postgres.environment());
        Outcome outcome = Outcome.of(shell, "");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.out();
    }
}
