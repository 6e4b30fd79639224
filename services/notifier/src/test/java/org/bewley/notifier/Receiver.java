package org.bewley.notifier;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.standardwebhooks.Webhook;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import org.bewley.embedded.Loopback;
import org.bewley.model.wire.Json;
import tools.jackson.databind.JsonNode;

/** A webhook's receiver on loopback. It accepts only what the reference verifier accepts. */
final class Receiver implements AutoCloseable {
    static final String SECRET = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";

    record Call(String path, HttpHeaders headers, JsonNode body) {
        String gist() {
            return body.at("/data/id").asString() + " " + body.get("type").asString();
        }
    }

    final List<Call> calls = new CopyOnWriteArrayList<>();
    volatile Predicate<Call> refuses = call -> false;
    volatile int refusal = 500;
    volatile Map<String, String> headers = Map.of();

    /** Answers wait for it. */
    volatile CountDownLatch gate = new CountDownLatch(0);

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final ExecutorService threads = Executors.newCachedThreadPool();

    Receiver() throws IOException {
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
                HttpHeaders sent = HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true);
                new Webhook(SECRET).verify(body, sent.map());
                Call call = new Call(
                        exchange.getRequestURI().toString(), sent, Json.mapper().readTree(body));
                int status = refuses.test(call) ? refusal : 204;
                calls.add(call);
                gate.await();
                headers.forEach(exchange.getResponseHeaders()::add);
                exchange.sendResponseHeaders(status, -1);
            } catch (Exception e) {
                throw new IOException(e);
            }
        });
        server.start();
    }

    String url() {
        return "http://" + Loopback.HOST + ":" + server.getAddress().getPort() + "/hook?key=hush";
    }

    /** The settings that make it a destination. */
    String as(int number) {
        return "webhooks." + number + ".url=" + url() + "\nwebhooks." + number + ".secret=" + SECRET;
    }

    List<String> heard() {
        return calls.stream().map(Call::gist).toList();
    }

    @Override
    public void close() {
        gate.countDown();
        server.stop(0);
        threads.shutdown();
    }
}
