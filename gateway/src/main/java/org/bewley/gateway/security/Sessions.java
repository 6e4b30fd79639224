package org.bewley.gateway.security;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.bewley.gateway.http.Listing;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.http.TimeColumns;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Browsers that have signed in. A browser holds a random secret in a cookie, and never a token. */
@Component
record Sessions(SecuritySettings settings, JdbcClient database) {
    /** A changed role shows this soon, however long the issuer's tokens last. */
    private static final Duration LONGEST_REFRESH_INTERVAL = Duration.ofMinutes(5);

    private static final Duration RETRY_INTERVAL = Duration.ofSeconds(15);

    /** A session that can be renewed is kept past its expiry, for when its browser or the issuer comes back. */
    private static final String KEPT = """
            (expires_at > now() or confirmed_until + ? * interval '1 second' > now())
            and not exists (select from gateway.token where token.id = token_id and revoked_at is not null)""";

    /**
     * A session as a request finds it.
     *
     * @param renewable whether it has a refresh token
     * @param due whether the issuer should be asked
     * @param confirmed whether the issuer's last access token still holds
     * @param issuerAway whether the last attempt to ask the issuer failed
     */
    record State(
            Caller caller, boolean renewable, boolean due, boolean confirmed, boolean issuerAway, boolean expired) {}

    /** What an administrator sees of a session. Its id opens nothing. */
    record Summary(
            String id,
            String name,
            Role role,
            Instant openedAt,
            @Nullable String address,
            boolean renewable,
            Instant expiresAt,
            @Nullable Instant issuerAwaySince) {}

    /** Returns the secret of a new session, which ends no later than its token unless it is {@link #renewed}. */
    String open(Caller caller, String address) {
        String secret = Secrets.fresh();
        database.sql("""
                        delete from gateway.session where hash in
                            (select hash from gateway.session where (%s) is not true for update skip locked)""".formatted(KEPT)).param(lifetimeSeconds()).update();
        database.sql("""
                        insert into gateway.session (hash, name, role, address, token_id, expires_at)
                        values (?, ?, ?, ?, ?, least(?::timestamptz, now() + ? * interval '1 second'))""")
                .params(key(secret), caller.getName(), caller.role().name(), address)
                .param(caller.tokenId())
                .param(TimeColumns.column(caller.expiresAt()))
                .param(lifetimeSeconds())
                .update();
        return secret;
    }

    Optional<State> find(String secret) {
        return database.sql("""
                        select name, role, token_id, expires_at, refresh_token is not null as renewable,
                               refresh_at <= now() as due, confirmed_until > now() as confirmed,
                               issuer_away_since is not null as issuer_away, expires_at <= now() as expired
                        from gateway.session where hash = ? and\s""" + KEPT)
                .params(key(secret), lifetimeSeconds())
                .query((row, n) -> new State(
                        Caller.of(row),
                        row.getBoolean("renewable"),
                        row.getBoolean("due"),
                        row.getBoolean("confirmed"),
                        row.getBoolean("issuer_away"),
                        row.getBoolean("expired")))
                .optional();
    }

    /**
     * The refresh token, locked until the transaction ends. A caller that had to wait for the lock gets none, as the
     * session is then no longer due.
     */
    Optional<String> lockDueRefreshToken(String secret) {
        return database.sql(
                        "select refresh_token from gateway.session where hash = ? and refresh_at <= now() for update")
                .param(key(secret))
                .query(String.class)
                .optional()
                .map(encrypted -> Secrets.decrypt(encrypted, secret));
    }

    void keepRefreshToken(String secret, String refreshToken) {
        database.sql("update gateway.session set refresh_token = ? where hash = ?")
                .params(Secrets.encrypt(refreshToken, secret), key(secret))
                .update();
    }

    /** Notes that the issuer vouches for the caller for a further time. It is asked again when half of that has passed. */
    void renewed(String secret, Caller caller, Duration lifetime) {
        database.sql("""
                        update gateway.session
                        set name = :name, role = :role, issuer_away_since = null,
                            refresh_at = clock_timestamp() + least(:lifetime / 2, :interval) * interval '1 millisecond',
                            confirmed_until = clock_timestamp() + :lifetime * interval '1 millisecond',
                            expires_at = clock_timestamp() + (:lifetime + :grace) * interval '1 millisecond'
                        where hash = :hash""")
                .param("name", caller.getName())
                .param("role", caller.role().name())
                .param("lifetime", lifetime.toMillis())
                .param("interval", LONGEST_REFRESH_INTERVAL.toMillis())
                .param("grace", settings.oidc().outageGrace().toMillis())
                .param("hash", key(secret))
                .update();
    }

    void retryLater(String secret) {
        database.sql("""
                        update gateway.session
                        set issuer_away_since = coalesce(issuer_away_since, now()),
                            refresh_at = clock_timestamp() + ? * interval '1 second'
                        where hash = ?""").params(RETRY_INTERVAL.toSeconds(), key(secret)).update();
    }

    /** Returns the session's refresh token, still encrypted, if it had one. */
    Optional<String> close(String secret) {
        return database.sql("delete from gateway.session where hash = ? returning refresh_token")
                .param(key(secret))
                .query(String.class)
                .optional();
    }

    Page<Summary> page(Query query) {
        return new Listing(query, "opened_at")
                .filter("name")
                .where(KEPT, lifetimeSeconds())
                .page(database, "select * from gateway.session", (row, n) -> summary(row));
    }

    /** The session as it was; empty if there is none with that id. */
    Optional<Summary> end(String id) {
        return database.sql("delete from gateway.session where id = ? returning *")
                .param(id)
                .query((row, n) -> summary(row))
                .optional();
    }

    /** Another site can make a browser send the cookie, but cannot read this or work it out. */
    static String csrfToken(String secret) {
        return Secrets.derived("csrf", secret);
    }

    private static Summary summary(ResultSet row) throws SQLException {
        return new Summary(
                row.getString("id"),
                row.getString("name"),
                Role.valueOf(row.getString("role")),
                TimeColumns.time(row, "opened_at"),
                row.getString("address"),
                row.getString("refresh_token") != null,
                TimeColumns.time(row, "expires_at"),
                TimeColumns.timeOrNull(row, "issuer_away_since"));
    }

    private long lifetimeSeconds() {
        return settings.sessionLifetime().toSeconds();
    }

    /** Depends on the configured token, so that changing that token ends the sessions that it opened. */
    private byte[] key(String secret) {
        return Secrets.hash(secret + " " + settings.adminToken());
    }
}
