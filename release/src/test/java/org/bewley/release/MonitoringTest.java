package org.bewley.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files in ops. That their metrics exist is tested on a running fleet, in the module cli. */
class MonitoringTest {
    @Test
    void prometheusAcceptsItsConfiguration() throws IOException {
        assertThat(Tool.onPath("promtool").run("check", "config", "ops/prometheus/prometheus.yml"))
                .contains("alerts.yml");
    }

    @Test
    void alertsFireWhenTheyShouldAndNotBefore() throws IOException {
        assertThat(Tool.onPath("promtool").run("test", "rules", "ops/prometheus/alerts-test.yml"))
                .contains("SUCCESS");
    }

    @Test
    void everyAlertHasATestAndAnEntryInTheRunbook() throws IOException {
        List<String> alerts = Pattern.compile("alert: (\\w+)")
                .matcher(read("ops/prometheus/alerts.yml"))
                .results()
                .map(found -> found.group(1))
                .toList();

        assertThat(read("ops/prometheus/alerts-test.yml")).contains(alerts);
        assertThat(read("ops/runbook.md")).contains(alerts);
    }

    @Test
    void everyQueryOfTheDashboardParses(@TempDir Path folder) throws IOException {
        List<Map<String, String>> rules =
                Json.mapper().readTree(read("ops/grafana/dashboards/bewley.json")).findValuesAsString("expr").stream()
                        .map(query -> Map.of("record", "panel", "expr", query.replaceAll("\\$__\\w+", "5m")))
                        .toList();
        Path file = folder.resolve("rules.json");
        Files.writeString(file, Json.write(Map.of("groups", List.of(Map.of("name", "dashboard", "rules", rules)))));

        assertThat(rules).isNotEmpty();
        assertThat(Tool.onPath("promtool").run("check", "rules", "--lint=none", file))
                .contains(rules.size() + " rules found");
    }

    private static String read(String file) throws IOException {
        return Files.readString(Tool.CHECKOUT.resolve(file));
    }
}
