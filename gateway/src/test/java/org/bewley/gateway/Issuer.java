package org.bewley.gateway;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.bewley.model.wire.Json;

/** An OIDC issuer on loopback: its discovery document, its keys, tokens signed with them, and its {@link Account}s. */
final class Issuer {
    static final String CLIENT = "console";
    static final String CLIENT_SECRET = "client:s3cret+";
    static final RSAKey KEY = newKey();
    static final String URL = serve();

    private Issuer() {}

    static JWTClaimsSet.Builder claims(String... roles) {
        return new JWTClaimsSet.Builder()
                .issuer(URL)
                .audience("bewley")
                .subject("42")
                .claim("preferred_username", "ann")
                .claim("realm_access", Map.of("roles", List.of(roles)))
                .expirationTime(Date.from(Instant.now().plusSeconds(600)));
    }

    static String sign(JWTClaimsSet.Builder claims, RSAKey key) throws JOSEException {
        SignedJWT token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(), claims.build());
        token.sign(new RSASSASigner(key));
        return token.serialize();
    }

    static RSAKey newKey() {
        try {
            return new RSAKeyGenerator(2048).keyID("one").generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    static void answer(HttpExchange exchange, int status, Object content) throws IOException {
        byte[] body = Json.mapper().writeValueAsBytes(content);
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    private static String serve() {
        try {
            HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
            String url = "http://localhost:" + server.getAddress().getPort();
            Map<String, String> discovery = Map.of(
                    "issuer", url,
                    "jwks_uri", url + "/keys",
                    "authorization_endpoint", url + "/authorize",
                    "token_endpoint", url + "/token",
                    "revocation_endpoint", url + "/revoke");
            server.createContext("/", exchange -> answer(exchange, 200, discovery));
            server.createContext("/keys", exchange -> answer(exchange, 200, new JWKSet(KEY).toJSONObject()));
            server.createContext("/token", Account::serveToken);
            server.createContext("/revoke", Account::serveRevocation);
            server.setExecutor(task -> new Thread(task, "issuer").start());
            server.start();
            return url;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
