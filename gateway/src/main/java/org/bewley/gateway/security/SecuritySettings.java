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
     */
    record Oidc(
            @DefaultValue("") String issuer,
            @DefaultValue("bewley") String audience,
            @DefaultValue("roles") String rolesClaim,
            @DefaultValue("bewley-") String rolePrefix,
            @DefaultValue("preferred_username") String nameClaim) {}

    @Override
    public String toString() {
        return "SecuritySettings[" + sessionLifetime + ", " + oidc + "]";
    }
}
