package org.bewley.gateway.security;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.springframework.stereotype.Component;

/** Tells who is behind a request. Nothing is cached, so a revoked token fails at once on every replica. */
@Component
public class Callers {
    private final Tokens tokens;
    private final Sessions sessions;
    private final IdentityProvider provider;

    Callers(Tokens tokens, Sessions sessions, IdentityProvider provider) {
        this.tokens = tokens;
        this.sessions = sessions;
        this.provider = provider;
    }

    /** For an answer that outlives its request: tells whether the request would still be let in. */
    public BooleanSupplier stillAuthorised(HttpServletRequest request) {
        Credentials credentials = Credentials.of(request);
        return () -> identify(credentials).isPresent();
    }

    Optional<Caller> identify(Credentials credentials) {
        String bearer = credentials.bearer();
        return bearer != null
                ? tokens.holder(bearer).or(() -> provider.holder(bearer))
                : Optional.ofNullable(credentials.session()).flatMap(sessions::holder);
    }
}
