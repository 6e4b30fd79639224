package org.bewley.benchmarks.paging;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.bewley.model.wire.Json;

/** Times a gateway's answers over HTTP, one at a time. */
record Api(HttpClient client, String address, String token) {
    /** For one figure, so that a bad plan shows as a bad figure and not as a run without end. */
    private static final Duration MOST_TIME = Duration.ofSeconds(8);

    record Times(double medianMs, double p99Ms) {}

    /** With a stored token, which costs a query on each request, where the configured one does not. */
    static Api of(String address, String configuredToken) {
        Api first = new Api(
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build(), address, configuredToken);
        byte[] made = first.send(
                first.request("tokens").POST(BodyPublishers.ofString("{\"name\":\"reader\",\"role\":\"ADMIN\"}")));
        return new Api(first.client, address, field(made, "token"));
    }

    /** @param nextPath is asked before each request, and is not timed */
    Times time(int count, Supplier<String> nextPath) {
        long endNanos = System.nanoTime() + MOST_TIME.toNanos();
        DoubleStream.Builder times = DoubleStream.builder();
        for (int i = 0; i < count && System.nanoTime() - endNanos < 0; i++) {
            String path = nextPath.get();
            long startNanos = System.nanoTime();
            get(path);
            times.add((System.nanoTime() - startNanos) / 1e6);
        }
        double[] sorted = times.build().sorted().toArray();
        return new Times(sorted[sorted.length / 2], sorted[(int) Math.ceil(0.99 * sorted.length) - 1]);
    }

    byte[] get(String path) {
        return send(request(path));
    }

    static String field(byte[] json, String name) {
        return Json.mapper().readTree(json).path(name).asString("");
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(address + path)).header("Authorization", "Bearer " + token);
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
}
