package org.bewley.gateway.security;

/** The issuer gave no verdict: it does not answer, fails, or does not accept this gateway as its client. */
final class IssuerAwayException extends RuntimeException {
    private static final long serialVersionUID = 1;

    IssuerAwayException(String reason) {
        super(reason);
    }
}
