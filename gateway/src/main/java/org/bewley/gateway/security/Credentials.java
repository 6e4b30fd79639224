package org.bewley.gateway.security;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.util.StringUtils;
import org.springframework.web.util.WebUtils;

/** What a request offers as proof. A token outranks a cookie, so at most one of the two is present. */
record Credentials(@Nullable String bearer, @Nullable String session) {
    static final String COOKIE = "bewley-session";
    /** The longest that browsers keep a cookie. That of a renewable session is set again while the console is open. */
    static final Duration RENEWABLE_COOKIE_LIFETIME = Duration.ofDays(400);

    private static final String SCHEME = "Bearer ";

    /** Spring's own resolver refuses punctuation that people put in tokens, and consumes a body sent as a form. */
    static Credentials of(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (header != null && StringUtils.startsWithIgnoreCase(header, SCHEME)) {
            return new Credentials(header.substring(SCHEME.length()).strip(), null);
        }
        Cookie cookie = WebUtils.getCookie(request, COOKIE);
        return new Credentials(null, cookie == null ? null : cookie.getValue());
    }

    /** The value of the header that gives a browser its session. */
    static String cookie(HttpServletRequest request, String secret, Duration lifetime) {
        return ResponseCookie.from(COOKIE, secret)
                .path("/api")
                .httpOnly(true)
                .sameSite("Strict")
                .secure(request.isSecure())
                .maxAge(lifetime)
                .build()
                .toString();
    }

    @Override
    public String toString() {
        return "Credentials";
    }
}
