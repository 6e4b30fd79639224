package org.bewley.gateway.security;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the issuer's token endpoint gave.
 *
 * @param lifetime of the access token
 */
record Grant(
        String accessToken,
        @Nullable String idToken,
        @Nullable String refreshToken,
        Duration lifetime) {
    @Override
    public String toString() {
        return "Grant";
    }
}
