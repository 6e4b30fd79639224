package org.bewley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The metrics of some services, as Prometheus would see them. */
record Scrape(List<Series> all) {
    private static final Pattern SAMPLE = Pattern.compile("(?m)^(\\w+)(\\{.*})? (\\S+)$");
    private static final Pattern LABEL = Pattern.compile("(\\w+)(=~|!=|=)\"([^\"]*)\"");

    record Series(String name, Map<String, String> labels, double value) {}

    static Scrape of(Collection<ComposeService> services) throws IOException {
        List<Series> all = new ArrayList<>();
        for (ComposeService service : services) {
            all.addAll(at(Integer.parseInt(service.environment().get("BEWLEY_METRICS_PORT")))
                    .all());
        }
        return new Scrape(all);
    }

    static Scrape at(int port) throws IOException {
        List<Series> all = new ArrayList<>();
        try (InputStream page =
                URI.create("http://127.0.0.1:" + port + "/metrics").toURL().openStream()) {
            for (Matcher sample = SAMPLE.matcher(new String(page.readAllBytes(), UTF_8)); sample.find(); ) {
                Map<String, String> labels = new HashMap<>();
                LABEL.matcher(sample.group()).results().forEach(label -> labels.put(label.group(1), label.group(3)));
                all.add(new Series(sample.group(1), labels, Double.parseDouble(sample.group(3))));
            }
        }
        return new Scrape(all);
    }

    /** The series that a PromQL selector picks. */
    List<Series> select(String selector) {
        String name = selector.replaceFirst("\\{.*", "");
        return all.stream()
                .filter(series -> series.name().equals(name))
                .filter(series -> LABEL.matcher(selector).results().allMatch(wanted -> {
                    String value = series.labels().getOrDefault(wanted.group(1), "");
                    return switch (wanted.group(2)) {
                        case "=" -> value.equals(wanted.group(3));
                        case "!=" -> !value.equals(wanted.group(3));
                        default -> value.matches(wanted.group(3));
                    };
                }))
                .toList();
    }

    List<Double> values(String selector) {
        return select(selector).stream().map(Series::value).toList();
    }
}
