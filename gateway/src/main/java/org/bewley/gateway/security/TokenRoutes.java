package org.bewley.gateway.security;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.bewley.gateway.http.Bodies;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Making and revoking API tokens. */
@RestController
@RequestMapping(path = "/api/v1/tokens")
record TokenRoutes(Tokens tokens, Audit audit, TransactionTemplate transactions) {
    /** No colon, which marks the names that OIDC vouches for, and nothing invisible. */
    private static final Pattern NAME = Pattern.compile("[^:\\p{C}]{1,100}");

    record TokenRequest(
            @Nullable String name,
            @Nullable String role,
            @Nullable String expiresAt) {}

    @GetMapping
    @Allow(Permission.ADMINISTER)
    Page<Tokens.Token> list(@RequestParam MultiValueMap<String, String> parameters) {
        return tokens.page(new Query(parameters));
    }

    @PostMapping
    @Allow(Permission.ADMINISTER)
    @ResponseStatus(HttpStatus.CREATED)
    Tokens.Token create(HttpServletRequest request, Caller caller) throws IOException {
        TokenRequest order = Bodies.json(request, TokenRequest.class);
        String name = Objects.requireNonNullElse(order.name(), "").strip();
        if (!NAME.matcher(name).matches() || name.equalsIgnoreCase(Tokens.FIRST_ADMIN)) {
            throw Problems.badParameter(
                    "name", name, "its holder's name in 1 to 100 characters, without a colon, other than \"admin\"");
        }
        String roleName = Objects.requireNonNullElse(order.role(), "");
        Role role = Role.named(roleName)
                .orElseThrow(() -> Problems.badParameter("role", roleName, "one of " + List.of(Role.values())));
        Instant expiresAt = order.expiresAt() == null ? null : future(order.expiresAt());
        return transactions.execute(transaction -> {
            Tokens.Token token = tokens.create(name, role, expiresAt, caller)
                    .orElseThrow(() -> Problems.of(
                            HttpStatus.CONFLICT,
                            "a token named " + name + " exists; revoke it, or choose another name"));
            audit.record(caller, "token.create", token.id(), Map.of("name", name, "role", role));
            return token;
        });
    }

    @DeleteMapping("/{id}")
    @Allow(Permission.ADMINISTER)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revoke(@PathVariable String id, Caller caller) {
        transactions.executeWithoutResult(transaction -> {
            Tokens.Token token = tokens.revoke(id)
                    .orElseThrow(() -> Problems.notFound("no token has that id; /api/v1/tokens lists them"));
            if (token.revokedAt() == null) {
                audit.record(caller, "token.revoke", id, Map.of("name", token.name()));
            }
        });
    }

    private static Instant future(String text) {
        Instant time = Query.time("expiresAt", text).toInstant();
        if (!time.isAfter(Instant.now())) {
            throw Problems.badParameter("expiresAt", text, "a time in the future, or none");
        }
        return time;
    }
}
