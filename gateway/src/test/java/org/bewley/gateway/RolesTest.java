package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningGateway.CLIENT;
import static org.bewley.gateway.RunningGateway.CONTEXT;
import static org.bewley.gateway.RunningGateway.anonymous;
import static org.bewley.gateway.RunningGateway.expect;
import static org.bewley.gateway.RunningGateway.holding;
import static org.bewley.gateway.RunningGateway.problem;
import static org.bewley.gateway.RunningGateway.request;
import static org.bewley.gateway.RunningGateway.tokenFor;

import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.JsonNode;

/** Every route against every role. A route that is not in the table fails it. */
class RolesTest {
    private static final List<String> ROLES = List.of("RECORDER", "VIEWER", "OPERATOR", "ADMIN");
    private static final Map<String, String> TOKENS = new HashMap<>();

    /** Each route, after the initials of the roles that may call it. */
    private static final String TABLE = """
            -VOA GET /api/v1/events
            -VOA GET /api/v1/events/stream
            -VOA GET /api/v1/events/export.csv
            -VOA GET /api/v1/events/export.geojson
            -VOA GET /api/v1/events/{id}
            -VOA GET /api/v1/events/{id}/revisions
            -VOA GET /api/v1/events/{id}/plot
            -VOA GET /api/v1/events/{id}/plot/{recordId}
            -VOA GET /api/v1/events/{id}/review
            --OA POST /api/v1/events/{id}/acknowledgement
            --OA PUT /api/v1/events/{id}/finding
            --OA DELETE /api/v1/events/{id}/finding
            --OA PUT /api/v1/events/{id}/manual-location
            --OA DELETE /api/v1/events/{id}/manual-location
            --OA POST /api/v1/events/{id}/rerun
            R-OA POST /api/v1/records
            --OA POST /api/v1/records/{id}/replay
            -VOA GET /api/v1/records
            -VOA GET /api/v1/records/{id}
            -VOA GET /api/v1/records/{id}/original
            -VOA GET /api/v1/recorders
            -VOA GET /api/v1/intake
            -VOA GET /api/v1/deliveries
            -VOA GET /api/v1/scada/lines
            R-OA POST /api/v1/lightning
            -VOA GET /api/v1/events/{id}/lightning
            -VOA GET /api/v1/network
            -VOA GET /api/v1/lines
            -VOA GET /api/v1/lines/{id}
            -VOA GET /api/v1/lines/{id}/statistics
            -VOA GET /api/v1/lines/{id}/calibration
            --OA POST /api/v1/lines/{id}/calibration
            ---A POST /api/v1/lines/{id}/calibration/{proposalId}/apply
            -VOA GET /api/v1/grid
            ---A PUT /api/v1/grid
            ---A GET /api/v1/grid/draft
            ---A POST /api/v1/grid/lines
            -VOA GET /api/v1/grid/versions
            -VOA GET /api/v1/grid/versions/{version}
            -VOA GET /api/v1/grid/versions/{version}/files/{name}
            -VOA GET /api/v1/grid/conflicts
            -VOA GET /api/v1/grid/conflicts/{id}/files/{name}
            ---A POST /api/v1/grid/conflicts/{id}/resolution
            -VOA GET /api/v1/session
            -VOA POST /api/v1/session
            -VOA DELETE /api/v1/session
            ---A GET /api/v1/sessions
            ---A DELETE /api/v1/sessions/{id}
            ---A GET /api/v1/tokens
            ---A POST /api/v1/tokens
            ---A DELETE /api/v1/tokens/{id}
            ---A GET /api/v1/audit""";

    /** They need no token. */
    private static final List<String> OPEN =
            List.of("GET /v3/api-docs", "GET /v3/asyncapi", "GET /v3/schemas/event.schema.json");

    /** They need none either, as they lead to a session. */
    private static final List<String> SIGN_IN = List.of("/api/v1/oidc", "/api/v1/oidc/start", "/api/v1/oidc/callback");

    record Rule(String method, String template, List<String> roles) {
        String path() {
            return template.substring("/api/v1/".length()).replaceAll("\\{\\w+}", "0");
        }

        /** Reads no body, as a stream has no end. */
        int status(HttpRequest.Builder request) throws Exception {
            var answer =
                    CLIENT.send(request.method(method, BodyPublishers.noBody()).build(), BodyHandlers.ofInputStream());
            answer.body().close();
            return answer.statusCode();
        }
    }

    static Stream<Rule> rules() {
        return TABLE.lines()
                .map(row -> row.split(" ", -1))
                .map(row -> new Rule(
                        row[1],
                        row[2],
                        ROLES.stream()
                                .filter(role -> row[0].contains(role.substring(0, 1)))
                                .toList()));
    }

    @BeforeAll
    static void makeTokens() {
        ROLES.forEach(role ->
                TOKENS.put(role, tokenFor("any " + role, role).path("token").asString()));
    }

    @Test
    void theTableHoldsEveryRouteThatIsServed() {
        List<String> served = new ArrayList<>();
        for (RequestMappingInfo route : routes().getHandlerMethods().keySet()) {
            route.getPatternValues()
                    .forEach(path ->
                            served.add(route.getMethodsCondition().toString().replaceAll("[\\[\\]]", "") + " "
                                    + path.replace("{*", "{")));
        }
        List<String> ruled = new ArrayList<>(OPEN);
        ruled.add(" /error");
        SIGN_IN.forEach(path -> ruled.add("GET " + path));
        rules().forEach(rule -> ruled.add(rule.method() + " " + rule.template()));

        assertThat(served).containsExactlyInAnyOrderElementsOf(ruled);
    }

    @Test
    void theOpenApiDocumentHoldsTheSameRoutesAndRoles() {
        List<Rule> documented = new ArrayList<>();
        expect(200, anonymous("/v3/api-docs"))
                .path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> documented.add(new Rule(
                        method.toUpperCase(Locale.ROOT),
                        path,
                        operation
                                .at("/security/0/token")
                                .valueStream()
                                .map(JsonNode::asString)
                                .toList()))));

        assertThat(documented)
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                rules(), SIGN_IN.stream().map(path -> new Rule("GET", path, List.of())))
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("rules")
    void letsInItsRolesAndNobodyElse(Rule rule) throws Exception {
        assertThat(rule.status(anonymous("/api/v1/" + rule.path()))).isEqualTo(401);
        assertThat(rule.status(holding("bewley_" + "0".repeat(64), rule.path())))
                .isEqualTo(401);
        for (String role : ROLES) {
            List<Integer> statuses = new ArrayList<>(List.of(rule.status(holding(TOKENS.get(role), rule.path()))));
            if (!role.equals("RECORDER")) {
                Browser browser = Browser.signIn(TOKENS.get(role));
                if (!rule.method().equals("GET")) {
                    assertThat(rule.status(browser.withCookieAlone(rule.path())))
                            .as("without CSRF token")
                            .isEqualTo(403);
                }
                statuses.add(rule.status(browser.to(rule.path())));
            }
            assertThat(statuses)
                    .as(role)
                    .isSubsetOf(rule.roles().contains(role) ? List.of(200, 204, 400, 404, 422) : List.of(403));
        }
    }

    @Test
    void theDescriptionsAreOpen() {
        OPEN.forEach(route -> expect(200, anonymous(route.substring("GET ".length()))));
    }

    @Test
    void aRouteWithoutARuleIsClosedEvenToTheAdministrator() throws Exception {
        RequestMappingInfo forgotten = RequestMappingInfo.paths("/api/v1/forgotten")
                .options(routes().getBuilderConfiguration())
                .build();
        routes().registerMapping(forgotten, new Object(), Object.class.getMethod("toString"));
        try {
            assertThat(problem(403, request("forgotten"))).contains("no rule");
        } finally {
            routes().unregisterMapping(forgotten);
        }
    }

    private static RequestMappingHandlerMapping routes() {
        return CONTEXT.getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
    }
}
