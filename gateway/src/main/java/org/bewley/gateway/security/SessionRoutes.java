package org.bewley.gateway.security;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Map;
import org.bewley.gateway.http.Problems;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Signing in and out. Signing in takes a header, which another site cannot make a browser send. */
@RestController
@RequestMapping("/api/v1/session")
record SessionRoutes(
        Sessions sessions,
        SessionRenewal renewal,
        SecuritySettings settings,
        Audit audit,
        TransactionTemplate transactions) {
    record Session(String name, Role role, @Nullable String csrfToken) {
        static Session of(Caller caller, @Nullable String secret) {
            return new Session(caller.getName(), caller.role(), secret == null ? null : Sessions.csrfToken(secret));
        }

        @Override
        public String toString() {
            return "Session[" + name + "]";
        }
    }

    @GetMapping
    @Allow(Permission.READ)
    Session whoAmI(HttpServletRequest request, HttpServletResponse response, Caller caller) {
        String secret = Credentials.of(request).session();
        if (secret != null
                && sessions.find(secret).filter(Sessions.State::renewable).isPresent()) {
            response.addHeader(
                    HttpHeaders.SET_COOKIE, Credentials.cookie(request, secret, Credentials.RENEWABLE_COOKIE_LIFETIME));
        }
        return Session.of(caller, secret);
    }

    @PostMapping
    @Allow(Permission.READ)
    ResponseEntity<Session> signIn(HttpServletRequest request, Caller caller) {
        if (Credentials.of(request).bearer() == null) {
            throw Problems.badRequest("a session cannot open another; sign in with a token");
        }
        String secret = transactions.execute(transaction -> {
            audit.record(caller, "session.open", caller.getName(), Map.of("address", request.getRemoteAddr()));
            return sessions.open(caller, request.getRemoteAddr());
        });
        return ResponseEntity.ok()
                .header(HttpHeaders.SET_COOKIE, Credentials.cookie(request, secret, settings.sessionLifetime()))
                .body(Session.of(caller, secret));
    }

    @DeleteMapping
    @Allow(Permission.READ)
    ResponseEntity<Void> signOut(HttpServletRequest request, Caller caller) {
        String secret = Credentials.of(request).session();
        if (secret != null) {
            transactions.executeWithoutResult(transaction -> {
                sessions.close(secret).ifPresent(token -> renewal.revoke(token, secret));
                audit.record(caller, "session.close", caller.getName(), Map.of());
            });
        }
        return ResponseEntity.noContent()
                .header(HttpHeaders.SET_COOKIE, Credentials.cookie(request, "", Duration.ZERO))
                .build();
    }
}
