package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.bewley.gateway.RunningFleet.FLEET;
import static org.bewley.gateway.RunningFleet.PATIENCE;
import static org.bewley.gateway.RunningFleet.REPLICA;
import static org.bewley.gateway.RunningFleet.call;
import static org.bewley.gateway.RunningFleet.read;
import static org.bewley.gateway.RunningFleet.to;
import static org.bewley.gateway.RunningGateway.CLIENT;
import static org.bewley.gateway.RunningGateway.anonymous;
import static org.bewley.gateway.RunningGateway.problem;
import static org.bewley.gateway.RunningGateway.send;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** A browser signs in at the issuer, and uses two replicas. The issuer's tokens last 5 minutes. */
class IssuerSignInTest {
    private final JdbcClient database = FLEET.getBean(JdbcClient.class);
    private final Account account = new Account("bewley-operator");
    private String cookie = "";

    @Test
    void aScreenOutlastsItsTokensAndTheSessionLifetime() {
        assertThat(call(200, anonymous(FLEET, "/api/v1/oidc")).path("enabled").asBoolean())
                .isTrue();
        assertThat(signIn()).isEqualTo("/");
        assertThat(session().path("name").asString()).isEqualTo("oidc:" + account.name);
        assertThat(account.refreshes).hasValue(0);

        for (int i = 0; i < 3; i++) {
            letPass(Duration.ofDays(3));
            assertThat(role()).isEqualTo("OPERATOR");
        }

        assertThat(account.refreshes).hasValue(3);
        assertThat(send(screen(FLEET)).headers().firstValue("Set-Cookie").orElseThrow())
                .contains(
                        cookie,
                        "HttpOnly",
                        "SameSite=Strict",
                        "Max-Age=" + Duration.ofDays(400).toSeconds());
        assertThat(database.sql("select json_agg(s) from gateway.session s")
                        .query(String.class)
                        .single())
                .contains(account.name)
                .doesNotContain(account.secret);
        letPass(Duration.ofDays(8));
        problem(401, screen(FLEET));
    }

    @Test
    void twoReplicasUseARefreshTokenOnce() {
        signIn();
        letPass(Duration.ofMinutes(6));
        account.ready = new CompletableFuture<>();

        List<CompletableFuture<HttpResponse<String>>> answers = Stream.of(FLEET, REPLICA)
                .map(gateway -> CLIENT.sendAsync(screen(gateway).build(), BodyHandlers.ofString()))
                .toList();
        try {
            await().atMost(PATIENCE)
                    .until(() -> database.sql("""
                            select exists (select from pg_stat_activity where datname = current_database()
                                           and wait_event_type = 'Lock' and query like 'select refresh_token%')""").query(Boolean.class).single());
        } finally {
            account.ready.complete(true);
        }

        assertThat(answers).extracting(answer -> answer.join().statusCode()).containsOnly(200);
        assertThat(account.refreshes).hasValue(1);
    }

    @Test
    void aSlowIssuerDelaysNoRequestAndItsNewRoleCounts() {
        signIn();
        account.role = "bewley-viewer";
        account.ready = new CompletableFuture<>();
        letPass(Duration.ofSeconds(151));

        try {
            assertThat(role()).isEqualTo("OPERATOR");
            await().atMost(PATIENCE).until(() -> account.refreshes.get() == 1);
            assertThat(role()).isEqualTo("OPERATOR");
        } finally {
            account.ready.complete(true);
        }

        await().atMost(PATIENCE).until(() -> role().equals("VIEWER"));
    }

    @Test
    void theIssuerEndsASessionAndTheLogSaysWhy() {
        signIn();
        String refreshToken = account.secret;
        account.secret = "";
        letPass(Duration.ofMinutes(6));

        String log = Logged.during(() -> problem(401, screen(REPLICA)));

        assertThat(log).contains(account.name, "invalid_grant", "Not active").doesNotContain(refreshToken);
        assertThat(read("audit?action=session.refuse").toString())
                .contains(account.name)
                .doesNotContain(refreshToken);
    }

    @ParameterizedTest
    @ValueSource(strings = {"accountant", "bewley-recorder"})
    void aPersonWithoutAConsoleRoleIsSignedOutAndKeptOut(String role) {
        signIn();
        account.role = role;
        letPass(Duration.ofMinutes(6));

        problem(401, screen(FLEET));
        assertThat(signIn()).isEqualTo("/#sign-in-failed=NO_ROLE");
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 401, 502})
    void anIssuerThatFailsSignsNobodyOut(int failure) {
        signIn();
        account.failure = failure;
        letPass(Duration.ofHours(11));
        assertThat(role()).isEqualTo("OPERATOR");
        assertThat(listed().path("issuerAwaySince").isString()).isTrue();

        letPass(Duration.ofHours(2));
        assertThat(problem(503, screen(FLEET))).contains("issuer");

        account.failure = 0;
        letPass(Duration.ofMinutes(1));
        await().atMost(PATIENCE).until(() -> send(screen(FLEET)).statusCode() == 200);
        assertThat(listed().path("issuerAwaySince").isNull()).isTrue();
    }

    @Test
    void anAdminEndsASessionOnEveryReplica() {
        signIn();
        String route = "sessions/" + listed().path("id").asString();

        assertThat(send(to(route).DELETE()).statusCode()).isEqualTo(204);

        problem(401, screen(REPLICA));
        call(404, to(route).DELETE());
        assertThat(read("audit?action=session.end").at("/items/0/subject").asString())
                .endsWith(account.name);
    }

    @Test
    void signingOutRevokesTheRefreshToken() {
        signIn();

        send(screen(FLEET)
                .header("X-CSRF-Token", session().path("csrfToken").asString())
                .DELETE());

        problem(401, screen(REPLICA));
        await().atMost(PATIENCE).until(() -> account.secret.isEmpty());
    }

    @Test
    void takesRolesFromTheIdTokenAndEndsWithItWhenThereIsNothingElse() {
        account.opaqueAccessToken = true;
        account.givesRefreshToken = false;

        assertThat(Logged.during(this::signIn)).contains("offline_access");

        assertThat(role()).isEqualTo("OPERATOR");
        assertThat(Instant.parse(listed().path("expiresAt").asString()))
                .isBefore(Instant.now().plusSeconds(301));
        letPass(Duration.ofMinutes(6));
        problem(401, screen(FLEET));
    }

    @Test
    void opensNoSessionForAnAnswerThatIsNotForThisSignIn() {
        assertThat(signIn(back -> back + "0")).endsWith("STALE");
        assertThat(location(send(anonymous(FLEET, "/api/v1/oidc/callback?code=a&state=b"))))
                .endsWith("STALE");
        assertThat(signIn(back -> back.replace("code=", "error=access_denied&x=")))
                .endsWith("REFUSED");
        account.idToken = claims -> claims.claim("nonce", "other");
        assertThat(signIn()).endsWith("REFUSED");
        account.idToken = claims -> claims.audience("payroll");
        assertThat(signIn()).endsWith("REFUSED");
        account.failure = 502;
        assertThat(signIn()).endsWith("ISSUER_AWAY");

        assertThat(cookie).isEmpty();
        assertThat(listed().isMissingNode()).isTrue();
    }

    private String signIn() {
        return signIn(UnaryOperator.identity());
    }

    /** Follows the redirects as a browser would, and returns where it ends up. */
    private String signIn(UnaryOperator<String> wayBack) {
        HttpResponse<String> start = send(anonymous(FLEET, "/api/v1/oidc/start"));
        assertThat(location(start)).startsWith(Issuer.URL + "/authorize?").contains("offline_access");
        assertThat(start.headers().firstValue("Set-Cookie").orElseThrow()).contains("SameSite=Lax");
        String back = wayBack.apply(account.logIn(URI.create(location(start)).getRawQuery()));
        HttpResponse<String> finish =
                send(HttpRequest.newBuilder(URI.create(back)).header("Cookie", cookie(start, "bewley-sign-in=")));
        cookie = cookie(finish, "bewley-session=");
        return location(finish);
    }

    private static String location(HttpResponse<String> answer) {
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(302);
        return answer.headers().firstValue("Location").orElseThrow();
    }

    private static String cookie(HttpResponse<String> answer, String prefix) {
        return answer.headers().allValues("Set-Cookie").stream()
                .filter(header -> header.startsWith(prefix))
                .map(header -> header.substring(0, header.indexOf(';')))
                .findFirst()
                .orElse("");
    }

    private HttpRequest.Builder screen(ConfigurableApplicationContext gateway) {
        return anonymous(gateway, "/api/v1/session").header("Cookie", cookie);
    }

    private JsonNode session() {
        return call(200, screen(REPLICA));
    }

    private String role() {
        return session().path("role").asString();
    }

    private JsonNode listed() {
        return read("sessions?name=oidc:" + account.name).at("/items/0");
    }

    /** Makes the session older. */
    private void letPass(Duration time) {
        database.sql("""
                        update gateway.session
                        set opened_at = opened_at - :by::interval, refresh_at = refresh_at - :by::interval,
                            confirmed_until = confirmed_until - :by::interval, expires_at = expires_at - :by::interval
                        where name = :name""")
                .param("by", time.toSeconds() + " seconds")
                .param("name", "oidc:" + account.name)
                .update();
    }
}
