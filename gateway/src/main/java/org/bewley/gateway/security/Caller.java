package org.bewley.gateway.security;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.stream.Stream;
import org.bewley.gateway.http.TimeColumns;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.core.authority.AuthorityUtils;

/** Who sent a request. A route gets it by declaring a parameter of this type. */
public final class Caller extends AbstractAuthenticationToken {
    private static final long serialVersionUID = 1;

    private final String name;
    private final Role role;
    private final @Nullable String tokenId;
    private final @Nullable Instant expiresAt;

    Caller(String name, Role role, @Nullable String tokenId, @Nullable Instant expiresAt) {
        super(AuthorityUtils.createAuthorityList(Stream.of(Permission.values())
                .filter(role::has)
                .map(Permission::name)
                .toList()));
        super.setAuthenticated(true);
        this.name = name;
        this.role = role;
        this.tokenId = tokenId;
        this.expiresAt = expiresAt;
    }

    /** From the columns {@code name, role, token_id, expires_at}. */
    static Caller of(ResultSet row) throws SQLException {
        return new Caller(
                row.getString("name"),
                Role.valueOf(row.getString("role")),
                row.getString("token_id"),
                TimeColumns.timeOrNull(row, "expires_at"));
    }

    @Override
    public String getPrincipal() {
        return name;
    }

    @Override
    public @Nullable Object getCredentials() {
        return null;
    }

    Role role() {
        return role;
    }

    /** Null unless a stored token vouches for the caller. */
    @Nullable
    String tokenId() {
        return tokenId;
    }

    @Nullable
    Instant expiresAt() {
        return expiresAt;
    }
}
