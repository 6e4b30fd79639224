package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningGateway.DATABASE;
import static org.bewley.gateway.RunningGateway.expect;
import static org.bewley.gateway.RunningGateway.holding;
import static org.bewley.gateway.RunningGateway.problem;
import static org.bewley.gateway.RunningGateway.request;
import static org.bewley.gateway.RunningGateway.send;
import static org.bewley.gateway.RunningGateway.tokenFor;

import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class OidcTest {
    @Test
    void givesTheHighestRoleThatTheIssuerNames() throws Exception {
        String token = Issuer.sign(Issuer.claims("admin", "bewley-viewer", "bewley-operator"), Issuer.KEY);

        JsonNode session = expect(200, holding(token, "session"));

        assertThat(session.path("name").asString()).isEqualTo("oidc:ann");
        assertThat(session.path("role").asString()).isEqualTo("OPERATOR");
        problem(403, holding(token, "tokens"));
    }

    @Test
    void refusesAPersonWithoutARole() throws Exception {
        assertThat(problem(403, holding(Issuer.sign(Issuer.claims("admin"), Issuer.KEY), "events")))
                .contains("bewley-viewer");
    }

    @Test
    void refusesATokenThatIsStaleOrMeantForOthersOrNotTheIssuers() throws Exception {
        for (String token : List.of(
                Issuer.sign(admin().expirationTime(Date.from(Instant.now().minusSeconds(600))), Issuer.KEY),
                Issuer.sign(admin().expirationTime(null), Issuer.KEY),
                Issuer.sign(admin().audience("payroll"), Issuer.KEY),
                Issuer.sign(admin().issuer(Issuer.URL + "/other"), Issuer.KEY),
                Issuer.sign(admin(), Issuer.newKey()),
                new PlainJWT(admin().build()).serialize(),
                "a.b.c")) {
            problem(401, holding(token, "events"));
        }
    }

    @Test
    void logsWhyATokenIsRefusedButNeverTheToken() throws Exception {
        JsonNode revoked = tokenFor("retired", "VIEWER");
        send(request("tokens/" + revoked.path("id").asString()).DELETE());
        Map<String, String> reasons = Map.of(
                Issuer.sign(
                        admin().subject("late").expirationTime(Date.from(Instant.EPOCH.plusSeconds(9))), Issuer.KEY),
                "expired at 1970",
                Issuer.sign(admin().audience("billing\nINFO"), Issuer.KEY),
                "[billing INFO], which lacks bewley",
                Issuer.sign(admin().issuer(Issuer.URL + "/twin"), Issuer.KEY),
                "/twin; BEWLEY_OIDC_ISSUER is",
                Issuer.sign(admin().subject("stranger"), Issuer.newKey()),
                "signature",
                revoked.path("token").asString(),
                "the API token of retired was revoked");

        reasons.forEach((token, reason) -> assertThat(Logged.during(() -> problem(401, holding(token, "events"))))
                .contains("127.0.0.1", reason)
                .doesNotContain(token.split("\\.")));
    }

    @Test
    void aSessionEndsWithTheTokenThatOpenedIt() throws Exception {
        Browser.signIn(Issuer.sign(admin().claim("preferred_username", "bob"), Issuer.KEY));

        assertThat(DATABASE.sql(
                                "select extract(epoch from expires_at - now()) from gateway.session where name = 'oidc:bob'")
                        .query(Double.class)
                        .single())
                .isBetween(0.0, 600.0);
    }

    private static JWTClaimsSet.Builder admin() {
        return Issuer.claims("bewley-admin");
    }
}
