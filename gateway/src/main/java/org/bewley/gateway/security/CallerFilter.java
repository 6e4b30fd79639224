package org.bewley.gateway.security;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import org.bewley.gateway.http.Problems;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.transaction.TransactionException;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.server.ResponseStatusException;

/** Recognises the caller, and refuses a change that a cookie alone asks for. */
final class CallerFilter extends OncePerRequestFilter {
    private static final String CSRF_HEADER = "X-CSRF-Token";
    private static final Set<String> SAFE_METHODS = Set.of("GET", "HEAD", "OPTIONS");

    private final Callers callers;

    CallerFilter(Callers callers) {
        this.callers = callers;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        try {
            Credentials credentials = Credentials.of(request);
            callers.identify(credentials, request.getRemoteAddr()).ifPresent(caller -> {
                refuseForgery(request, credentials.session());
                SecurityContextHolder.getContext().setAuthentication(caller);
            });
        } catch (ResponseStatusException refusal) {
            Problems.send(request, response, refusal);
            return;
        } catch (DataAccessException | TransactionException e) {
            Problems.send(request, response, Problems.databaseIsAway());
            return;
        }
        chain.doFilter(request, response);
    }

    private static void refuseForgery(HttpServletRequest request, @Nullable String session) {
        String given = Objects.requireNonNullElse(request.getHeader(CSRF_HEADER), "");
        if (session != null
                && !SAFE_METHODS.contains(request.getMethod())
                && !Secrets.same(given, Sessions.csrfToken(session))) {
            throw Problems.of(
                    HttpStatus.FORBIDDEN,
                    "the header " + CSRF_HEADER + " is missing or stale; reload the page, or send the csrfToken"
                            + " of /api/v1/session");
        }
    }
}
