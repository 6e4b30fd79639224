package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningGateway.TOKEN;
import static org.bewley.gateway.RunningGateway.anonymous;
import static org.bewley.gateway.RunningGateway.problem;
import static org.bewley.gateway.RunningGateway.request;
import static org.bewley.gateway.RunningGateway.send;

import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest {
    @ParameterizedTest
    @CsvSource({
        "GET,/api/v1/events",
        "GET,/api/v1/events/x",
        "GET,/api/v1/events/stream",
        "GET,/api/v1/records",
        "GET,/api/v1/records/x",
        "POST,/api/v1/records",
        "GET,/api/v1/lines",
        "GET,/api/v1/lines/x",
        "GET,/actuator/env",
        "DELETE,/a/route/of/the/future"
    })
    void refusesAMissingOrWrongToken(String method, String path) {
        assertThat(problem(401, anonymous(path).method(method, BodyPublishers.noBody())))
                .contains("Authorization: Bearer");
        for (String wrong : new String[] {"Bearer", "Bearer x", "Bearer " + TOKEN + "x", "Basic " + TOKEN}) {
            var answer =
                    send(anonymous(path).method(method, BodyPublishers.noBody()).header("Authorization", wrong));
            assertThat(answer.statusCode()).isEqualTo(401);
            assertThat(answer.headers().firstValue("WWW-Authenticate")).contains("Bearer realm=\"bewley\"");
        }
    }

    @Test
    void tellsAnyoneThatItIsReadyAndNothingMore() {
        assertThat(send(anonymous("/actuator/health/readiness")).body()).isEqualTo("{\"status\":\"UP\"}");
    }

    @Test
    void answersAnUnknownRouteOrMethodWithAProblem() {
        assertThat(problem(404, request("nothing"))).contains("/api/v1/nothing");
        assertThat(problem(405, request("events").DELETE())).contains("DELETE");
    }
}
