package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningGateway.anonymous;
import static org.bewley.gateway.RunningGateway.holding;
import static org.bewley.gateway.RunningGateway.send;

import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import org.bewley.model.wire.Json;

/** What a browser holds once it has signed in. */
record Browser(String setCookie, String csrfToken) {
    static Browser signIn(String token) {
        var answer = send(holding(token, "session").POST(BodyPublishers.noBody()));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return new Browser(
                answer.headers().firstValue("Set-Cookie").orElseThrow(),
                Json.mapper().readTree(answer.body()).path("csrfToken").asString());
    }

    String cookie() {
        return setCookie.substring(0, setCookie.indexOf(';'));
    }

    /** As another site could make it send. */
    HttpRequest.Builder withCookieAlone(String path) {
        return anonymous("/api/v1/" + path).header("Cookie", cookie());
    }

    HttpRequest.Builder to(String path) {
        return withCookieAlone(path).header("X-CSRF-Token", csrfToken);
    }
}
