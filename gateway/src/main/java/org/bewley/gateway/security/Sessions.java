package org.bewley.gateway.security;

import java.util.HexFormat;
import java.util.Optional;
import org.bewley.gateway.http.TimeColumns;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Browsers that have signed in. A browser holds a random secret in a cookie, and never the token. */
@Component
record Sessions(SecuritySettings settings, JdbcClient database) {
    /** Returns the secret of a new session, which ends no later than its token. */
    String open(Caller caller) {
        String secret = Secrets.fresh();
        database.sql("delete from gateway.session where expires_at < now()").update();
        database.sql("""
                        insert into gateway.session (hash, name, role, token_id, expires_at)
                        values (?, ?, ?, ?, least(?::timestamptz, now() + ? * interval '1 second'))""")
                .params(key(secret), caller.getName(), caller.role().name())
                .param(caller.tokenId())
                .param(TimeColumns.column(caller.expiresAt()))
                .param(settings.sessionLifetime().toSeconds())
                .update();
        return secret;
    }

    Optional<Caller> holder(String secret) {
        return database.sql("""
                        select session.* from gateway.session left join gateway.token on token.id = token_id
                        where session.hash = ? and session.expires_at > now() and revoked_at is null""")
                .param(key(secret))
                .query((row, n) -> Caller.of(row))
                .optional();
    }

    void close(String secret) {
        database.sql("delete from gateway.session where hash = ?")
                .param(key(secret))
                .update();
    }

    /** Another site can make a browser send the cookie, but cannot read this or work it out. */
    static String csrfToken(String secret) {
        return HexFormat.of().formatHex(Secrets.hash("csrf " + secret));
    }

    /** Depends on the configured token, so that changing that token ends the sessions that it opened. */
    private byte[] key(String secret) {
        return Secrets.hash(secret + " " + settings.adminToken());
    }
}
