package org.bewley.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.oauth2.sdk.util.MultivaluedMapUtils;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.bewley.engine.formats.ContentId;

/**
 * A person at the {@link Issuer}, with one login. As with Keycloak's strictest settings, a code or a refresh token works
 * once, and the access token holds the roles and is meant for another audience.
 */
final class Account {
    private static final Map<String, Account> BY_SECRET = new ConcurrentHashMap<>();

    final String name = UUID.randomUUID().toString();
    final AtomicInteger refreshes = new AtomicInteger();
    volatile String role;
    /** The code or refresh token that works next; empty once the login has ended. */
    volatile String secret = "";
    /** The status with which the issuer fails; -1 drops the connection, and 0 is no failure. */
    volatile int failure;

    volatile boolean opaqueAccessToken;
    volatile boolean givesRefreshToken = true;
    volatile UnaryOperator<JWTClaimsSet.Builder> idToken = UnaryOperator.identity();
    /** The token endpoint answers once this is complete. */
    volatile CompletableFuture<Boolean> ready = CompletableFuture.completedFuture(true);

    private volatile Map<String, String> request = Map.of();

    Account(String role) {
        this.role = role;
    }

    /** Stands for the login page: returns the address that the browser is sent back to. */
    String logIn(String query) {
        request = form(query);
        return request.get("redirect_uri") + "?code=" + nextSecret() + "&state=" + request.get("state");
    }

    static void serveToken(HttpExchange exchange) throws IOException {
        Map<String, String> form = form(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        String given = form.getOrDefault("code", form.get("refresh_token"));
        Account account = BY_SECRET.get(given);
        if (form.containsKey("refresh_token")) {
            account.refreshes.incrementAndGet();
        }
        account.ready.join();
        if (account.failure < 0) {
            exchange.close();
        } else if (!isClient(exchange) || account.failure == 401) {
            Issuer.answer(exchange, 401, Map.of("error", "invalid_client"));
        } else if (account.failure > 0) {
            Issuer.answer(exchange, account.failure, "Bad Gateway");
        } else {
            account.exchange(exchange, form, given);
        }
    }

    static void serveRevocation(HttpExchange exchange) throws IOException {
        String token = form(new String(exchange.getRequestBody().readAllBytes(), UTF_8))
                .get("token");
        if (isClient(exchange)) {
            BY_SECRET.get(token).secret = "";
        }
        Issuer.answer(exchange, 200, Map.of());
    }

    private synchronized void exchange(HttpExchange exchange, Map<String, String> form, String given)
            throws IOException {
        boolean isCode = form.containsKey("code");
        if (!given.equals(secret) || (isCode && !matchesRequest(form))) {
            secret = "";
            Issuer.answer(exchange, 400, Map.of("error", "invalid_grant", "error_description", "Not active: " + given));
            return;
        }
        JWTClaimsSet.Builder access = Issuer.claims(role).audience("account").claim("preferred_username", name);
        JWTClaimsSet.Builder identity = (opaqueAccessToken ? Issuer.claims(role) : Issuer.claims())
                .audience(Issuer.CLIENT)
                .claim("preferred_username", name)
                .claim("nonce", isCode ? request.get("nonce") : null);
        Map<String, Object> tokens = new HashMap<>(Map.of("token_type", "Bearer", "expires_in", 300));
        try {
            tokens.put("access_token", opaqueAccessToken ? "opaque" : Issuer.sign(access, Issuer.KEY));
            tokens.put("id_token", Issuer.sign(idToken.apply(identity), Issuer.KEY));
        } catch (JOSEException e) {
            throw new IOException(e);
        }
        String next = nextSecret();
        if (givesRefreshToken) {
            tokens.put("refresh_token", next);
        }
        Issuer.answer(exchange, 200, tokens);
    }

    /** RFC 7636, 4.6, and RFC 6749, 4.1.3. */
    private boolean matchesRequest(Map<String, String> form) {
        byte[] digest = HexFormat.of()
                .parseHex(ContentId.digest(form.get("code_verifier").getBytes(UTF_8)));
        return request.get("code_challenge_method").equals("S256")
                && request.get("code_challenge").equals(Base64URL.encode(digest).toString())
                && request.get("redirect_uri").equals(form.get("redirect_uri"));
    }

    private String nextSecret() {
        String next = UUID.randomUUID().toString();
        BY_SECRET.put(next, this);
        secret = next;
        return next;
    }

    private static boolean isClient(HttpExchange exchange) {
        String login = Issuer.CLIENT + ":" + URLEncoder.encode(Issuer.CLIENT_SECRET, UTF_8);
        return ("Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)))
                .equals(exchange.getRequestHeaders().getFirst("Authorization"));
    }

    private static Map<String, String> form(String text) {
        return MultivaluedMapUtils.toSingleValuedMap(URLUtils.parseParameters(text));
    }
}
