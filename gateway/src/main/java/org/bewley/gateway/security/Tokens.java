package org.bewley.gateway.security;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Map;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.oauth2.core.DefaultOAuth2AuthenticatedPrincipal;
import org.springframework.security.oauth2.core.OAuth2AuthenticatedPrincipal;
import org.springframework.security.oauth2.server.resource.introspection.BadOpaqueTokenException;
import org.springframework.security.oauth2.server.resource.introspection.OpaqueTokenIntrospector;
import org.springframework.stereotype.Component;

/** Tells who holds a bearer token. */
@Component
class Tokens implements OpaqueTokenIntrospector {
    static final String ADMIN = "ADMIN";

    private final byte[] adminToken;

    Tokens(Environment environment) {
        adminToken = Binder.get(environment)
                .bindOrCreate("bewley.admin-token", String.class)
                .strip()
                .getBytes(StandardCharsets.UTF_8);
        if (adminToken.length == 0) {
            LoggerFactory.getLogger(Tokens.class).warn("Every call will be refused: set BEWLEY_ADMIN_TOKEN");
        }
    }

    @Override
    public OAuth2AuthenticatedPrincipal introspect(String token) {
        // The comparison takes a time that depends only on its first argument, which the caller knows anyway.
        if (adminToken.length == 0 || !MessageDigest.isEqual(token.getBytes(StandardCharsets.UTF_8), adminToken)) {
            throw new BadOpaqueTokenException("unknown token");
        }
        return new DefaultOAuth2AuthenticatedPrincipal(
                Map.of("sub", "admin"), AuthorityUtils.createAuthorityList("ROLE_" + ADMIN));
    }
}
