package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bewley.embedded.Database;
import org.bewley.model.wire.Json;
import org.bewley.testing.TestServers;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** One gateway on real servers for all of this module's tests, which play the other services themselves. */
final class RunningGateway {
    static final String TOKEN = "s3cret!#&";
    static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    static final ConfigurableApplicationContext CONTEXT =
            start(TestServers.shared().newDatabase(), List.of());
    static final JdbcClient DATABASE = CONTEXT.getBean(JdbcClient.class);

    private RunningGateway() {}

    /** A gateway, with any other services beside it. */
    static ConfigurableApplicationContext start(Database database, List<Class<?>> services, String... settings) {
        SpringApplication application = new SpringApplication(GatewayService.class);
        application.addPrimarySources(services);
        Stream<String> usual = Stream.of(
                "--spring.main.banner-mode=off",
                "--spring.kafka.bootstrap-servers=" + TestServers.shared().bootstrapServers(),
                "--spring.datasource.url=" + database.url(),
                "--spring.datasource.username=" + database.user(),
                "--spring.datasource.password=" + database.password(),
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--server.shutdown=immediate",
                "--bewley.oidc.issuer=" + Issuer.URL,
                "--bewley.oidc.client-id=" + Issuer.CLIENT,
                "--bewley.oidc.client-secret=" + Issuer.CLIENT_SECRET,
                "--bewley.oidc.roles-claim=realm_access.roles",
                "--bewley.kafka.partitions=1",
                "--bewley.kafka.max-record-size=3MB",
                "--bewley.max-upload-size=4MB",
                "--bewley.admin-token=" + TOKEN);
        application.setRegisterShutdownHook(false);
        ConfigurableApplicationContext running =
                application.run(Stream.concat(usual, Stream.of(settings)).toArray(String[]::new));
        TestServers.shared().closeAtExit(running::close);
        return running;
    }

    static HttpRequest.Builder anonymous(String path) {
        return anonymous(CONTEXT, path);
    }

    static HttpRequest.Builder anonymous(ConfigurableApplicationContext gateway, String path) {
        String port = gateway.getEnvironment().getProperty("local.server.port");
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(Duration.ofMinutes(1));
    }

    static HttpRequest.Builder request(String path) {
        return holding(TOKEN, path);
    }

    static HttpRequest.Builder holding(String token, String path) {
        return anonymous("/api/v1/" + path).header("Authorization", "Bearer " + token);
    }

    static HttpRequest.BodyPublisher json(Object value) {
        return HttpRequest.BodyPublishers.ofString(Json.write(value));
    }

    /** A new token, with its id and its secret. */
    static JsonNode tokenFor(String name, String role) {
        return expect(201, request("tokens").POST(json(Map.of("name", name, "role", role))));
    }

    static HttpResponse<String> send(HttpRequest.Builder request) {
        return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    static JsonNode expect(int status, HttpRequest.Builder request) {
        HttpResponse<String> answer = send(request);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
        assertThat(answer.headers().firstValue("Content-Type").orElseThrow())
                .startsWith(status < 400 ? "application/json" : "application/problem+json");
        return Json.mapper().readTree(answer.body());
    }

    static JsonNode get(String path) {
        return expect(200, request(path));
    }

    /** The detail of the problem that a request must meet. */
    static String problem(int status, HttpRequest.Builder request) {
        JsonNode problem = expect(status, request);
        assertThat(problem.path("status").asInt()).isEqualTo(status);
        return problem.path("detail").asString();
    }
}
