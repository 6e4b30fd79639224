package org.bewley.gateway.security;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bewley.gateway.http.Listing;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.http.TimeColumns;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The API tokens: the configured one, and those in the database, of which only hashes are kept. */
@Component
class Tokens {
    /** The holder of the configured token, in the audit log. */
    static final String FIRST_ADMIN = "admin";
    /** Lets secret scanners, and people, recognise a token. */
    private static final String PREFIX = "bewley_";

    private static final Pattern FORM = Pattern.compile(PREFIX + "[0-9a-f]{64}");

    /** Hexadecimal digits: 64 bits, so that two ids do not collide. */
    private static final int ID_LENGTH = 16;

    private final String configured;
    private final JdbcClient database;

    Tokens(SecuritySettings settings, JdbcClient database) {
        this.configured = settings.adminToken();
        this.database = database;
        if (configured.isEmpty()) {
            LoggerFactory.getLogger(Tokens.class)
                    .warn("BEWLEY_ADMIN_TOKEN is not set, so only stored tokens and OIDC let anybody in");
        }
    }

    /** What is known of a token. The secret is there only in the answer that creates it. */
    record Token(
            String id,
            String name,
            Role role,
            Instant createdAt,
            String createdBy,
            @Nullable Instant expiresAt,
            @Nullable Instant revokedAt,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String token) {
        @Override
        public String toString() {
            return "Token[" + id + "]";
        }
    }

    Optional<Caller> holder(String token) {
        if (!configured.isEmpty() && Secrets.same(token, configured)) {
            return Optional.of(new Caller(FIRST_ADMIN, Role.ADMIN, null, null));
        }
        if (!FORM.matcher(token).matches()) {
            return Optional.empty();
        }
        return database.sql("""
                        select name, role, id as token_id, expires_at from gateway.token
                        where hash = ? and revoked_at is null and coalesce(expires_at > now(), true)""")
                .param(Secrets.hash(token))
                .query((row, n) -> Caller.of(row))
                .optional();
    }

    /** For the log, about a token that has no {@link #holder}. */
    String whyRefused(String token) {
        if (!FORM.matcher(token).matches()) {
            return "it is not BEWLEY_ADMIN_TOKEN, a whole API token, or a signed JWT for a configured BEWLEY_OIDC_ISSUER";
        }
        return database.sql("select * from gateway.token where hash = ?")
                .param(Secrets.hash(token))
                .query((row, n) -> read(row, null))
                .optional()
                .map(known -> "the API token of " + known.name()
                        + (known.revokedAt() != null
                                ? " was revoked at " + known.revokedAt()
                                : " expired at " + known.expiresAt()))
                .orElse("no such API token was made in this database");
    }

    /** Empty if a token that is not revoked has the name already. */
    Optional<Token> create(String name, Role role, @Nullable Instant expiresAt, Caller creator) {
        String secret = PREFIX + Secrets.fresh();
        return database.sql("""
                        insert into gateway.token (id, name, role, hash, created_by, expires_at)
                        values (?, ?, ?, ?, ?, ?) on conflict do nothing returning *""")
                .params(
                        Secrets.fresh().substring(0, ID_LENGTH),
                        name,
                        role.name(),
                        Secrets.hash(secret),
                        creator.getName())
                .param(TimeColumns.column(expiresAt))
                .query((row, n) -> read(row, secret))
                .optional();
    }

    Page<Token> page(Query query) {
        return new Listing(query, "created_at")
                .page(database, "select * from gateway.token", (row, n) -> read(row, null));
    }

    /** The token as it was before; empty if there is none with that id. */
    Optional<Token> revoke(String id) {
        Optional<Token> before = database.sql("select * from gateway.token where id = ? for update")
                .param(id)
                .query((row, n) -> read(row, null))
                .optional();
        database.sql("update gateway.token set revoked_at = now() where id = ? and revoked_at is null")
                .param(id)
                .update();
        return before;
    }

    private static Token read(ResultSet row, @Nullable String secret) throws SQLException {
        return new Token(
                row.getString("id"),
                row.getString("name"),
                Role.valueOf(row.getString("role")),
                TimeColumns.time(row, "created_at"),
                row.getString("created_by"),
                TimeColumns.timeOrNull(row, "expires_at"),
                TimeColumns.timeOrNull(row, "revoked_at"),
                secret);
    }
}
