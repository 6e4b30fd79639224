package org.bewley.cli.fleet;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.bewley.cli.report.EventReport;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.cli.transport.RawTopic;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Grid;
import org.bewley.model.wire.Json;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import tools.jackson.databind.JsonNode;

/** The simulated grid and events that the jar carries. */
public final class Examples {
    private static final String PACKED = "org/bewley/cli/examples/";
    /** Longer than fusion waits for a method. */
    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(60);

    private static final Duration POLL = Duration.ofMillis(200);

    private final Path folder;

    public Examples(Path folder) {
        this.folder = folder;
    }

    static Grid grid() {
        GridFile.Attachments files = name -> new ClassPathResource(PACKED + name).getContentAsByteArray();
        try {
            return GridFile.parse("grid.yaml", files.read("grid.yaml"), files);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the files into the folder and returns the grid file. */
    public Path unpack() throws IOException {
        for (Resource file : new PathMatchingResourcePatternResolver().getResources("classpath:" + PACKED + "**/*.*")) {
            String address = file.getURL().toString();
            Path target = folder.resolve(address.substring(address.lastIndexOf(PACKED) + PACKED.length()));
            Files.createDirectories(target.getParent());
            Files.write(target, file.getContentAsByteArray());
        }
        return folder.resolve("grid.yaml");
    }

    /** Sends the records as a recorder would, and prints their events as the API gives them. */
    public void demonstrate(String bootstrapServers, GatewayClient gateway, PrintWriter out)
            throws IOException, InterruptedException {
        Set<String> recordIds = new HashSet<>();
        try (RawTopic topic = new RawTopic(bootstrapServers, Map.of())) {
            for (RecordSource source : RecordFinder.find(List.of(folder.resolve("records")))) {
                recordIds.add(topic.send(source.fileName(), source.payload()));
            }
        }
        out.println("\nSent " + recordIds.size() + " simulated example records through Kafka:");

        Instant deadline = Instant.now().plus(ANSWER_TIMEOUT);
        Map<String, FaultEvent> events = new TreeMap<>();
        while (!recordIds.isEmpty() && Instant.now().isBefore(deadline)) {
            Thread.sleep(POLL.toMillis());
            for (String recordId : List.copyOf(recordIds)) {
                JsonNode event = eventOf(recordId, gateway);
                if (event.path("status").asString("").equals(FaultEvent.Status.FINAL.name())
                        && event.path("records").findValuesAsString("id").contains(recordId)) {
                    events.put(event.path("id").asString(), Json.mapper().treeToValue(event, FaultEvent.class));
                    recordIds.remove(recordId);
                }
            }
        }
        events.values().stream()
                .sorted(Comparator.comparing(FaultEvent::time))
                .forEach(event -> out.println("\n" + EventReport.of(event).stripTrailing()));
        if (!recordIds.isEmpty()) {
            out.println("\n" + recordIds.size() + " of the records have no final answer yet; see the log.");
        }
    }

    private static JsonNode eventOf(String recordId, GatewayClient gateway) throws IOException, InterruptedException {
        JsonNode eventId = gateway.get("records/" + recordId).path("eventId");
        return eventId.isString() ? gateway.get("events/" + eventId.asString()) : eventId;
    }
}
