package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningGateway.CLIENT;
import static org.bewley.gateway.RunningGateway.DATABASE;
import static org.bewley.gateway.RunningGateway.TOKEN;
import static org.bewley.gateway.RunningGateway.anonymous;
import static org.bewley.gateway.RunningGateway.expect;
import static org.bewley.gateway.RunningGateway.get;
import static org.bewley.gateway.RunningGateway.holding;
import static org.bewley.gateway.RunningGateway.json;
import static org.bewley.gateway.RunningGateway.problem;
import static org.bewley.gateway.RunningGateway.request;
import static org.bewley.gateway.RunningGateway.send;
import static org.bewley.gateway.RunningGateway.tokenFor;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

class TokensTest {
    @Test
    void noSecretIsStoredListedOrLogged() {
        Logger spring = (Logger) LoggerFactory.getLogger("org.springframework");
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        spring.addAppender(log);
        spring.setAdditive(false);
        spring.setLevel(Level.DEBUG);
        String token;
        Browser browser;
        try {
            token = tokenFor("secretive", "viewer").path("token").asString();
            browser = Browser.signIn(token);
            problem(403, holding(token, "audit"));
            problem(401, holding(token + "0", "audit"));
        } finally {
            spring.setLevel(null);
            spring.setAdditive(true);
            spring.detachAppender(log);
        }
        String tables = DATABASE.sql("""
                select concat((select json_agg(t) from gateway.token t), (select json_agg(s) from gateway.session s),
                              (select json_agg(a) from gateway.audit a))""").query(String.class).single();
        String logged =
                log.list.stream().map(ILoggingEvent::getFormattedMessage).collect(Collectors.joining("\n"));

        for (String text : List.of(tables, get("tokens").toString(), logged)) {
            assertThat(text)
                    .contains("secretive")
                    .doesNotContain(token.substring(7), TOKEN, browser.cookie().substring(15), browser.csrfToken());
        }
    }

    @Test
    @Timeout(120)
    void revokingATokenEndsItsSessionsAndStreams() throws Exception {
        JsonNode made = tokenFor("leaver", "VIEWER");
        String id = made.path("id").asString();
        Browser browser = Browser.signIn(made.path("token").asString());
        try (Stream<String> lines = CLIENT.send(browser.to("events/stream").build(), BodyHandlers.ofLines())
                .body()) {
            assertThat(send(request("tokens/" + id).DELETE()).statusCode()).isEqualTo(204);
            DATABASE.sql("""
                    insert into fusion.revision (event_id, revision, generation, body) values ('later', 1, 1, '"later"');
                    notify bewley_revisions""").update();

            assertThat(lines.toList()).noneMatch(line -> line.contains("later"));
        }
        problem(401, holding(made.path("token").asString(), "events"));
        problem(401, browser.to("events"));
        assertThat(get("audit?subject=" + id).findValuesAsString("action"))
                .containsExactly("token.revoke", "token.create");
        tokenFor("leaver", "VIEWER");
    }

    @Test
    void tokensAndSessionsExpire() {
        String token = expect(
                        201,
                        request("tokens")
                                .POST(json(Map.of("name", "brief", "role", "VIEWER", "expiresAt", "2999-01-01"))))
                .path("token")
                .asString();
        Browser browser = Browser.signIn(token);

        DATABASE.sql("update gateway.session set expires_at = now() where name = 'brief'")
                .update();
        problem(401, browser.to("session"));
        expect(200, holding(token, "session"));
        DATABASE.sql("update gateway.token set expires_at = now() where name = 'brief'")
                .update();
        problem(401, holding(token, "session"));
    }

    @Test
    void aSessionIsOutOfScriptsReachAndEndsWithSigningOut() {
        Browser browser = Browser.signIn(TOKEN);
        assertThat(browser.setCookie()).contains("HttpOnly", "SameSite=Strict");
        assertThat(expect(200, browser.withCookieAlone("session"))
                        .path("csrfToken")
                        .asString())
                .isEqualTo(browser.csrfToken());
        problem(400, browser.to("session").POST(BodyPublishers.noBody()));
        assertThat(problem(
                        403,
                        new Browser(browser.setCookie(), Browser.signIn(TOKEN).csrfToken())
                                .to("session")
                                .DELETE()))
                .contains("X-CSRF-Token");

        assertThat(send(browser.to("session").DELETE()).statusCode()).isEqualTo(204);
        problem(401, browser.to("session"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"role": "VIEWER"}                                         | name is
            {"name": "Admin", "role": "VIEWER"}                        | other than
            {"name": "oidc:ann", "role": "VIEWER"}                     | without a colon
            {"name": "a\\nb", "role": "VIEWER"}                        | name is
            {"name": "a", "role": "ROOT"}                              | OPERATOR
            {"name": "a", "role": "VIEWER", "expiresAt": "2001-01-01"} | in the future
            {"name": "a", "role": "VIEWER", "expires": "2999-01-01"}   | the field expires
            null                                                       | a JSON object
            {"name":                                                   | a JSON object""")
    void explainsABadOrder(String body, String words) {
        assertThat(problem(400, request("tokens").POST(BodyPublishers.ofString(body))))
                .contains(words);
    }

    @Test
    void refusesASecondTokenOfOneName() {
        tokenFor("twin", "VIEWER");
        assertThat(problem(409, request("tokens").POST(json(Map.of("name", "TWIN", "role", "ADMIN")))))
                .contains("revoke it");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/docs", "/docs/browse.js", "/v3/api-docs", "/api/v1/events"})
    void everyAnswerForbidsInlineAndOutsideScripts(String path) {
        var headers = send(anonymous(path)).headers();
        assertThat(headers.firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(headers.firstValue("X-Content-Type-Options")).contains("nosniff");
    }

    @Test
    void theApiPageFindsItsFiles() {
        Matcher links = Pattern.compile("(?:src|href)=\"(/[^\"]+)\"")
                .matcher(send(anonymous("/docs")).body());
        assertThat(links.results().map(link -> send(anonymous(link.group(1))).statusCode()))
                .hasSizeGreaterThan(2)
                .containsOnly(200);
    }
}
