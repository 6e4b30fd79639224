package org.bewley.gateway.security;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.bewley.gateway.http.Problems;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ResponseStatusException;

/** Tells who is behind a request. Nothing is cached, so a revoked token fails at once on every replica. */
@Component
public class Callers {
    private final Tokens tokens;
    private final SessionRenewal sessions;
    private final IdentityProvider provider;
    private final RefusalLog log;

    Callers(Tokens tokens, SessionRenewal sessions, IdentityProvider provider, RefusalLog log) {
        this.tokens = tokens;
        this.sessions = sessions;
        this.provider = provider;
        this.log = log;
    }

    /** For an answer that outlives its request: tells whether the request would still be let in. */
    public BooleanSupplier stillAuthorised(HttpServletRequest request) {
        Credentials credentials = Credentials.of(request);
        String address = request.getRemoteAddr();
        return () -> {
            try {
                return identify(credentials, address).isPresent();
            } catch (ResponseStatusException refused) {
                return false;
            }
        };
    }

    /** The address is for the log. */
    Optional<Caller> identify(Credentials credentials, String address) {
        String bearer = credentials.bearer();
        try {
            return bearer != null
                    ? Optional.of(holder(bearer))
                    : Optional.ofNullable(credentials.session()).flatMap(sessions::holder);
        } catch (TokenRefusedException e) {
            log.warn("A token from " + address + " was refused", e.getMessage());
            if (e.lacksRole()) {
                throw Problems.of(HttpStatus.FORBIDDEN, String.valueOf(e.getMessage()));
            }
            return Optional.empty();
        } catch (IssuerAwayException e) {
            log.warn("A request waits for the issuer", e.getMessage());
            throw Problems.of(HttpStatus.SERVICE_UNAVAILABLE, "the OIDC issuer does not answer; try again shortly");
        }
    }

    private Caller holder(String token) {
        return tokens.holder(token).orElseGet(() -> {
            if (!provider.judges(token)) {
                throw new TokenRefusedException(tokens.whyRefused(token));
            }
            return provider.holder(token);
        });
    }
}
