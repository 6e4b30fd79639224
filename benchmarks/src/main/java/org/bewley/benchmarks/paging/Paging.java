package org.bewley.benchmarks.paging;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.bewley.benchmarks.Events;
import org.bewley.embedded.DataFolder;
import org.bewley.embedded.EmbeddedKafka;
import org.bewley.embedded.EmbeddedPostgres;
import org.bewley.embedded.Loopback;
import org.bewley.embedded.Server;
import org.bewley.engine.Engine;
import org.bewley.gateway.GatewayService;
import org.bewley.model.wire.Json;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Times pages of the event list over HTTP, by filter and depth. The one argument is the number of events. */
public final class Paging {
    private static final int USUAL_SIZE = 1_000_000;

    /** The target for a page at p99. */
    private static final double TARGET_MS = 50;

    private static final int REQUESTS = 300;
    private static final int WARM_UP_REQUESTS = 200;
    /** For one filter at one depth, so that a bad plan shows as a bad figure and not as a run without end. */
    private static final Duration MOST_TIME = Duration.ofSeconds(8);

    /** Each request starts at a random place in a band this wide, so that it does not find its rows cached by the last. */
    private static final double BAND = 0.05;

    private static final double[] DEPTHS = {0, 0.5, 1 - BAND};
    private static final List<String> FILTERS = List.of(
            "",
            "line=line-0",
            "line=closed",
            "verdict=LINE_FAULT",
            "verdict=UNDETERMINED",
            "line=line-39&verdict=NO_EVENT",
            "line=line-0&verdict=UNDETERMINED",
            "line=line-7&from=2016-02-01&to=2025-11-01",
            "acknowledged=false&include=review",
            "acknowledged=true&line=line-0&verdict=LINE_FAULT&include=review");

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Random random = new Random(1);
    private final String api;
    private String token;

    private Paging(int port, String adminToken) {
        this.api = "http://" + Loopback.HOST + ":" + port + "/api/v1/";
        this.token = adminToken;
    }

    public static void main(String[] arguments) throws IOException {
        int size = arguments.length == 0 ? USUAL_SIZE : Integer.parseInt(arguments[0]);
        DataFolder data = DataFolder.open(Files.createTempDirectory("bewley-paging"));
        EmbeddedKafka kafka = new EmbeddedKafka(data, Loopback.freePort());
        EmbeddedPostgres postgres = new EmbeddedPostgres(data, Loopback.freePort());
        // It also runs after Ctrl-C, which would otherwise leave a server and gigabytes behind.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> clear(kafka, postgres, data)));
        kafka.start();
        postgres.start();
        int port = Loopback.freePort();
        String adminToken = data.secret("admin-token");
        try (ConfigurableApplicationContext gateway = SpringApplication.run(
                GatewayService.class,
                "--spring.main.banner-mode=off",
                "--spring.kafka.bootstrap-servers=" + kafka.bootstrapServers(),
                "--spring.datasource.url=" + postgres.database().url(),
                "--spring.datasource.username=" + postgres.database().user(),
                "--spring.datasource.password=" + postgres.database().password(),
                "--server.address=" + Loopback.HOST,
                "--server.port=" + port,
                "--bewley.kafka.partitions=1",
                "--bewley.admin-token=" + adminToken)) {
            String body = Json.write(Engine.withAllMethods().locate("sample", Events.of("wave-timing")));
            System.out.printf(Locale.ROOT, "Storing %,d events of %,d bytes ...%n", size, body.length());
            Archive archive = new Archive(gateway.getBean(JdbcClient.class), size);
            archive.fill(body);
            new Paging(port, adminToken).report();
            archive.readings().forEach(System.out::println);
        }
        System.exit(0);
    }

    private void report() {
        // A stored token costs a query on each request, and the configured one does not.
        token = field(
                request("tokens").POST(BodyPublishers.ofString("{\"name\":\"reader\",\"role\":\"VIEWER\"}")), "token");
        FILTERS.forEach(filter -> timesMs(filter, 0.25, WARM_UP_REQUESTS));
        System.out.printf("%-66s%17s%17s%17s%n", "100 events a page; median / p99 in ms", "newest", "middle", "oldest");
        double worstMs = 0;
        for (String filter : FILTERS) {
            System.out.printf("%-66s", filter.isEmpty() ? "no filter" : filter);
            for (double depth : DEPTHS) {
                double[] times = timesMs(filter, depth, REQUESTS);
                double p99 = times[(int) Math.ceil(0.99 * times.length) - 1];
                worstMs = Math.max(worstMs, p99);
                System.out.printf(Locale.ROOT, "%9.1f /%6.1f", times[times.length / 2], p99);
            }
            System.out.println();
        }
        System.out.printf(Locale.ROOT, "Worst p99: %.1f ms; the target is %.0f ms.%n%n", worstMs, TARGET_MS);
    }

    /** Sorted. A cursor holds only a place, so one from the unfiltered list serves every filter. */
    private double[] timesMs(String filter, double depth, int count) {
        long endNanos = System.nanoTime() + MOST_TIME.toNanos();
        DoubleStream.Builder times = DoubleStream.builder();
        for (int i = 0; i < count && System.nanoTime() - endNanos < 0; i++) {
            String cursor =
                    field(request("events?limit=1&to=" + Archive.timeAt(depth + BAND * random.nextDouble())), "next");
            long startNanos = System.nanoTime();
            send(request("events?cursor=" + cursor + (filter.isEmpty() ? "" : "&" + filter)));
            times.add((System.nanoTime() - startNanos) / 1e6);
        }
        return times.build().sorted().toArray();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(api + path)).header("Authorization", "Bearer " + token);
    }

    private String field(HttpRequest.Builder request, String name) {
        return Json.mapper().readTree(send(request)).path(name).asString("");
    }

    private byte[] send(HttpRequest.Builder request) {
        try {
            HttpResponse<byte[]> answer = client.send(request.build(), BodyHandlers.ofByteArray());
            if (answer.statusCode() >= 300) {
                throw new IllegalStateException(answer + ": " + new String(answer.body(), StandardCharsets.UTF_8));
            }
            return answer.body();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("the gateway did not answer", e);
        }
    }

    private static void clear(Server kafka, Server postgres, DataFolder data) {
        try (data) {
            postgres.stop();
            kafka.stop();
            data.delete();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
