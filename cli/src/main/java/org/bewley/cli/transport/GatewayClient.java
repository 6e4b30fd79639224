package org.bewley.cli.transport;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.stream.Collectors;
import org.bewley.cli.report.Refusal;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.payload.HintText;
import org.bewley.model.wire.Json;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** A client of the REST API. */
public final class GatewayClient implements Destination {
    /** The same wait as for Kafka. */
    private static final Duration CONNECT = Duration.ofSeconds(15);

    /** For any request. An upload also gets the time to cross a slow link. */
    private static final Duration ANSWER = Duration.ofMinutes(2);

    /** A substation's 256 kbit/s link. */
    private static final int SLOW_LINK_BYTES_PER_S = 32_000;

    /** The default of nginx and of its Kubernetes ingress. */
    private static final int USUAL_BODY_LIMIT = 1 << 20;

    private static final String RAISE_BODY_LIMIT = "raise the proxy's body limit (client_max_body_size in nginx)";

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT)
            .build();
    private final String address;
    private final String token;

    public GatewayClient(URI address, String token) {
        this.address = address.toString().replaceFirst("/+$", "");
        this.token = token;
    }

    @Override
    public String send(String fileName, byte[] payload, Hints hints) throws IOException, InterruptedException {
        ContentDisposition named = ContentDisposition.attachment()
                .filename(fileName.replaceAll("\\p{Cntrl}", " "), StandardCharsets.UTF_8)
                .build();
        String query = HintText.write(hints).entrySet().stream()
                .map(hint -> hint.getKey() + "=" + URLEncoder.encode(hint.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
        HttpResponse<byte[]> answer = call(request(query.isEmpty() ? "records" : "records?" + query)
                .timeout(ANSWER.plusSeconds(payload.length / SLOW_LINK_BYTES_PER_S))
                .header(HttpHeaders.CONTENT_TYPE, "application/octet-stream")
                .header(HttpHeaders.CONTENT_DISPOSITION, named.toString())
                .POST(HttpRequest.BodyPublishers.ofByteArray(payload)));
        int status = answer.statusCode();
        if (status == HttpStatus.ACCEPTED.value()) {
            return json(answer).path("id").asString("");
        }
        if (status == HttpStatus.CONTENT_TOO_LARGE.value() && !json(answer).has("detail")) {
            throw new Refusal("a proxy before the gateway at " + address + " answered 413 to the record's "
                    + payload.length + " bytes; " + RAISE_BODY_LIMIT);
        }
        if (status == HttpStatus.BAD_REQUEST.value() || status == HttpStatus.CONTENT_TOO_LARGE.value()) {
            throw new Refusal(problem(answer));
        }
        throw new IOException(problem(answer));
    }

    /** What a path under the API gives; a missing node if there is nothing there. */
    public JsonNode get(String path) throws IOException, InterruptedException {
        HttpResponse<byte[]> answer = call(request(path));
        if (answer.statusCode() == HttpStatus.NOT_FOUND.value()) {
            return MissingNode.getInstance();
        }
        if (answer.statusCode() != HttpStatus.OK.value()) {
            throw new IOException(problem(answer));
        }
        return json(answer);
    }

    private HttpRequest.Builder request(String path) throws IOException {
        if (!token.matches("[ -~]+")) {
            throw new IOException("the token holds characters that HTTP cannot carry; use printable ASCII on one line");
        }
        return HttpRequest.newBuilder(URI.create(address + "/api/v1/" + path))
                .timeout(ANSWER)
                .header(HttpHeaders.AUTHORIZATION, "Bearer " + token);
    }

    private HttpResponse<byte[]> call(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpRequest built = request.build();
        try {
            return client.send(built, HttpResponse.BodyHandlers.ofByteArray());
        } catch (IOException e) {
            // A proxy may hang up on a body that is too large before its 413 is read.
            boolean cutOff = !(e instanceof ConnectException || e instanceof HttpTimeoutException)
                    && built.bodyPublisher()
                            .filter(body -> body.contentLength() > USUAL_BODY_LIMIT)
                            .isPresent();
            throw new IOException(
                    "the gateway at " + address + " does not answer (" + e + "); "
                            + (cutOff
                                    ? "if smaller records arrive through a proxy, " + RAISE_BODY_LIMIT
                                    : "start Bewley, or check --gateway"),
                    e);
        }
    }

    private String problem(HttpResponse<byte[]> answer) {
        return "the gateway at " + address + " answered " + answer.statusCode() + ": "
                + (answer.statusCode() == HttpStatus.UNAUTHORIZED.value()
                        ? "the token is wrong; check BEWLEY_TOKEN or --token-file"
                        : json(answer).path("detail").asString("check that this is Bewley's address"));
    }

    /** A proxy's error page is not JSON. */
    private static JsonNode json(HttpResponse<byte[]> answer) {
        try {
            return Json.mapper().readTree(answer.body());
        } catch (JacksonException e) {
            return MissingNode.getInstance();
        }
    }
}
