package org.bewley.cli;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.cli.transport.RawTopic;
import org.bewley.engine.Shared;
import org.bewley.engine.SimulatedMesh;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;

/** Recorders that send simulated records of a day of their own, by turns to the gateway and to Kafka, and keep the files. */
final class Traffic implements AutoCloseable {
    /** The examples' lines, and a ring of AC lines. */
    static final Path GRID = writeGrid();

    private static final AtomicInteger DAYS = new AtomicInteger();
    private static final Duration PACE = Duration.ofMillis(80);

    /** So that a slow machine does not get more to do. */
    private static final int MAX_NOISES = 20;

    final Instant day = Instant.parse("2026-02-01T00:00:00Z").plus(Duration.ofDays(DAYS.getAndIncrement()));
    final Path files;

    /** The ids of the records that Kafka or the gateway has acknowledged. */
    final List<String> accepted = new CopyOnWriteArrayList<>();

    private final Line line = GridFile.read(GRID).lines().get(0);
    private final Random random = new Random(1);
    private final RawTopic kafka;
    private final Supplier<GatewayClient> gateway;
    private int incidents;

    interface Mishap {
        void happen() throws Exception;
    }

    Traffic(Path folder, String kafka, Supplier<GatewayClient> gateway) throws IOException {
        this.files = Files.createTempDirectory(folder, "records");
        this.kafka = new RawTopic(kafka, Map.of());
        this.gateway = gateway;
    }

    private static Path writeGrid() {
        try {
            Path examples = Shared.root().resolve("examples");
            Path folder = Files.createDirectories(Shared.root().resolve("cli/target/traffic"));
            Files.copy(examples.resolve("ab-towers.csv"), folder.resolve("ab-towers.csv"), REPLACE_EXISTING);
            return Files.writeString(
                    folder.resolve("grid.yaml"),
                    Files.readString(examples.resolve("grid.yaml")).replace("id: ab", "id: alder-birch")
                            + SimulatedMesh.LINES);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a fault, an incident in the ring, and triggers on noise for as long as the mishap lasts. It begins while the fault is being located. */
    void during(Mishap mishap) throws Exception {
        send(simulate(new Incident.Nothing()));
        send(simulate(new Incident.Fault(random.nextDouble(20, 110), FaultType.POLE_TO_POLE, 10)));
        AtomicBoolean over = new AtomicBoolean();
        FutureTask<Void> sending = new FutureTask<>(() -> {
            sendIncident();
            int noises = 0;
            do {
                send(simulate(new Incident.Nothing()));
            } while (!over.get() && ++noises < MAX_NOISES);
            return null;
        });
        new Thread(sending, "traffic").start();
        try {
            mishap.happen();
        } finally {
            over.set(true);
        }
        sending.get(BewleyProcess.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    void flow() throws Exception {
        during(() -> {});
    }

    private List<Recording> simulate(Incident incident) {
        Instant time = day.plus(Duration.ofMinutes(++incidents));
        return Simulator.run(Scenario.of(line, incident, Instrument.of(100e3, 2))
                        .at(time)
                        .varied(random))
                .records();
    }

    private void sendIncident() throws IOException, InterruptedException {
        Instant time = day.plus(Duration.ofMinutes(++incidents));
        Path folder = SimulatedMesh.fault(
                GRID, "bc", random.nextDouble(10, 65), time, files.resolve("incident-" + incidents));
        List<RecordSource> records = new ArrayList<>(RecordFinder.find(List.of(folder)));
        Collections.shuffle(records, random);
        for (RecordSource record : records) {
            Thread.sleep(PACE.toMillis());
            accepted.add(deliver(record.fileName(), record.payload()));
        }
    }

    private void send(List<Recording> records) throws IOException, InterruptedException {
        for (Recording record : records) {
            Thread.sleep(PACE.toMillis());
            byte[] payload = ComtradeWriter.cff(record);
            String name = record.id() + ".cff";
            Files.write(files.resolve(name), payload);
            accepted.add(deliver(name, payload));
        }
    }

    /** A recorder that hears nothing tries the other way, so a record may arrive twice. */
    private String deliver(String name, byte[] payload) throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(BewleyProcess.PATIENCE);
        for (int turn = accepted.size(); ; turn++) {
            try {
                return (turn % 2 == 0 ? gateway.get() : kafka).send(name, payload);
            } catch (IOException e) {
                if (Instant.now().isAfter(deadline)) {
                    throw e;
                }
            }
        }
    }

    @Override
    public void close() {
        kafka.close();
    }
}
