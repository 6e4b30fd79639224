package org.bewley.gateway.security;

/** What a route asks of its caller. */
public enum Permission {
    /** Nothing: the route gives no data. Its path must be opened in {@link Access} too. */
    ANYONE,
    UPLOAD,
    READ,
    /** Acknowledge, record findings, re-run. */
    OPERATE,
    /** Tokens, sessions, the grid and the audit log. */
    ADMINISTER
}
