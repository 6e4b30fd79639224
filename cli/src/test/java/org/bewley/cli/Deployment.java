package org.bewley.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bewley.embedded.Database;
import org.bewley.embedded.Loopback;

/** One replica of every service in docker-compose.yml, each in a process of its own. */
final class Deployment implements AutoCloseable {
    /** A short timeout only makes more revisions: every check waits for the late answers. */
    private static final Map<String, String> SETTINGS = Map.of("BEWLEY_FUSION_TIMEOUT", "5s");

    private final Map<String, BewleyProcess> processes = new LinkedHashMap<>();
    private URI gateway;

    Deployment(Path folder, String kafka, Database database) throws IOException {
        for (ComposeService described : ComposeService.all()) {
            ComposeService service =
                    described.on(kafka, database, Traffic.GRID.getParent()).with(SETTINGS);
            processes.put(service.name(), service.start(folder));
            if (service.name().equals("gateway")) {
                gateway = URI.create(
                        "http://" + Loopback.HOST + ":" + service.environment().get("SERVER_PORT"));
            }
        }
    }

    void awaitReady() throws IOException {
        for (BewleyProcess process : processes.values()) {
            process.awaitOutput(" is ready");
        }
    }

    URI gateway() {
        return gateway;
    }

    BewleyProcess process(String name) {
        return processes.get(name);
    }

    List<BewleyProcess> processes() {
        return List.copyOf(processes.values());
    }

    @Override
    public void close() {
        processes.values().forEach(BewleyProcess::askToStop);
        processes.values().forEach(BewleyProcess::close);
    }
}
