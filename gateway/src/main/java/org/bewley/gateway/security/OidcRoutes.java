package org.bewley.gateway.security;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.bewley.gateway.http.Problems;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseCookie;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.WebUtils;

/** Sends a browser to the issuer, and opens a session when it comes back. A failure leads to the console, which explains it. */
@RestController
@RequestMapping(OidcRoutes.PATH)
record OidcRoutes(
        SecuritySettings settings,
        IssuerClient issuer,
        IdentityProvider provider,
        Sessions sessions,
        Audit audit,
        RefusalLog log,
        TransactionTemplate transactions) {
    static final String PATH = "/api/v1/oidc";
    private static final String ATTEMPT_COOKIE = "bewley-sign-in";
    /** Keycloak's default time limit for a login. */
    private static final Duration ATTEMPT_LIFETIME = Duration.ofMinutes(30);

    record Offer(boolean enabled) {}

    /** The console has the words for each, so that a link cannot put its own there. */
    private enum Failure {
        STALE,
        REFUSED,
        NO_ROLE,
        ISSUER_AWAY
    }

    @GetMapping
    @Allow(Permission.ANYONE)
    Offer offer() {
        return new Offer(settings.oidc().hasClient());
    }

    @GetMapping("/start")
    @Allow(Permission.ANYONE)
    ResponseEntity<Void> start(HttpServletRequest request) {
        requireClient();
        SignInAttempt attempt = new SignInAttempt(Secrets.fresh());
        try {
            return redirect(
                    issuer.signInPage(attempt, callback(request)),
                    attemptCookie(request, attempt.secret(), ATTEMPT_LIFETIME));
        } catch (IssuerAwayException e) {
            return failed(request, Failure.ISSUER_AWAY, String.valueOf(e.getMessage()));
        }
    }

    @GetMapping("/callback")
    @Allow(Permission.ANYONE)
    ResponseEntity<Void> finish(HttpServletRequest request) {
        requireClient();
        Cookie cookie = WebUtils.getCookie(request, ATTEMPT_COOKIE);
        SignInAttempt attempt = new SignInAttempt(cookie == null ? "" : cookie.getValue());
        if (attempt.secret().isEmpty()
                || !Secrets.same(attempt.state(), Objects.requireNonNullElse(request.getParameter("state"), ""))) {
            return failed(request, Failure.STALE, "this browser did not start it at this address, or too long ago");
        }
        String code = request.getParameter("code");
        if (!StringUtils.hasText(code)) {
            return failed(
                    request,
                    Failure.REFUSED,
                    "the issuer answered " + request.getParameter("error") + " ("
                            + Objects.requireNonNullElse(request.getParameter("error_description"), "no description")
                            + ")");
        }
        try {
            Grant grant = issuer.redeem(code, attempt, callback(request));
            String secret = open(provider.holder(grant, attempt.nonce()), grant, request.getRemoteAddr());
            return redirect(
                    URI.create("/"),
                    Credentials.cookie(request, secret, Credentials.RENEWABLE_COOKIE_LIFETIME),
                    attemptCookie(request, "", Duration.ZERO));
        } catch (TokenRefusedException e) {
            return failed(request, e.lacksRole() ? Failure.NO_ROLE : Failure.REFUSED, String.valueOf(e.getMessage()));
        } catch (IssuerAwayException e) {
            return failed(request, Failure.ISSUER_AWAY, String.valueOf(e.getMessage()));
        }
    }

    private String open(Caller caller, Grant grant, String address) {
        String refreshToken = grant.refreshToken();
        return transactions.execute(transaction -> {
            audit.record(caller, "session.open", caller.getName(), Map.of("address", address));
            String secret = sessions.open(caller, address);
            if (refreshToken == null) {
                log.warn(
                        "The session of " + caller.getName() + " will end with its first token",
                        "the issuer gave no refresh token; allow the client the scope offline_access");
            } else {
                sessions.keepRefreshToken(secret, refreshToken);
                sessions.renewed(secret, caller, grant.lifetime());
            }
            return secret;
        });
    }

    private void requireClient() {
        if (!settings.oidc().hasClient()) {
            throw Problems.notFound(
                    "signing in at an issuer is not set up; it needs BEWLEY_OIDC_ISSUER and BEWLEY_OIDC_CLIENT_ID");
        }
    }

    private URI callback(HttpServletRequest request) {
        String configured = settings.oidc().redirectUri().strip();
        return configured.isEmpty()
                ? ServletUriComponentsBuilder.fromContextPath(request)
                        .path(PATH + "/callback")
                        .build()
                        .toUri()
                : URI.create(configured);
    }

    private ResponseEntity<Void> failed(HttpServletRequest request, Failure failure, String reason) {
        log.warn("A sign-in from " + request.getRemoteAddr() + " failed", reason);
        return redirect(URI.create("/#sign-in-failed=" + failure));
    }

    private static ResponseEntity<Void> redirect(URI target, String... cookies) {
        return ResponseEntity.status(HttpStatus.FOUND)
                .location(target)
                .header(HttpHeaders.SET_COOKIE, cookies)
                .build();
    }

    /** Lax, as a browser leaves a Strict cookie out when it comes back from another site. */
    private static String attemptCookie(HttpServletRequest request, String secret, Duration lifetime) {
        return ResponseCookie.from(ATTEMPT_COOKIE, secret)
                .path(PATH)
                .httpOnly(true)
                .sameSite("Lax")
                .secure(request.isSecure())
                .maxAge(lifetime)
                .build()
                .toString();
    }
}
