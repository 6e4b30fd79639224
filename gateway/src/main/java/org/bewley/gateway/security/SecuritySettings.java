package org.bewley.gateway.security;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How callers are recognised.
 *
 * @param adminToken the first token, which is never stored
 * @param sessionLifetime long, as a control room's screen must not fall silent in the middle of a shift
 */
@ConfigurationProperties("bewley")
record SecuritySettings(
        @DefaultValue("") String adminToken,
        @DefaultValue("7d") Duration sessionLifetime,
        @DefaultValue Oidc oidc) {
    SecuritySettings {
        adminToken = adminToken.strip();
    }

    /**
     * The identity provider, if there is one.
     *
     * @param rolesClaim dots lead into nested claims, as in {@code realm_access.roles}
     * @param rolePrefix keeps the provider's general "admin" from meaning Bewley's
     * @param clientId the console's id at the issuer; without it, tokens can only be pasted
     * @param scopes without {@code offline_access}, most issuers give no refresh token, and Keycloak ends one in 10 hours
     * @param redirectUri for a proxy that hides the address that browsers use
     * @param outageGrace how long a session outlasts its token while the issuer does not answer: one long shift
     */
    record Oidc(
            @DefaultValue("") String issuer,
            @DefaultValue("bewley") String audience,
            @DefaultValue("roles") String rolesClaim,
            @DefaultValue("bewley-") String rolePrefix,
            @DefaultValue("preferred_username") String nameClaim,
            @DefaultValue("") String clientId,
            @DefaultValue("") String clientSecret,
            @DefaultValue("openid profile offline_access") String scopes,
            @DefaultValue("") String redirectUri,
            @DefaultValue("12h") Duration outageGrace) {
        Oidc {
            issuer = issuer.strip();
            clientId = clientId.strip();
            clientSecret = clientSecret.strip();
            if (issuer.isEmpty() && !clientId.isEmpty()) {
                throw new IllegalArgumentException(
                        "BEWLEY_OIDC_CLIENT_ID is set without an issuer; give its address in BEWLEY_OIDC_ISSUER");
            }
        }

        boolean hasClient() {
            return !clientId.isEmpty();
        }

        @Override
        public String toString() {
            return "Oidc[" + issuer + ", " + clientId + "]";
        }
    }

    @Override
    public String toString() {
        return "SecuritySettings[" + sessionLifetime + ", " + oidc + "]";
    }
}
