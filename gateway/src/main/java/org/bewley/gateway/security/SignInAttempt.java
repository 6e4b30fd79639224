package org.bewley.gateway.security;

/**
 * One visit of a browser to the issuer. Its values all derive from a secret in a cookie, so any replica can finish it,
 * and only for that browser.
 */
record SignInAttempt(String secret) {
    String state() {
        return Secrets.derived("state", secret);
    }

    String nonce() {
        return Secrets.derived("nonce", secret);
    }

    /** PKCE's code verifier. */
    String verifier() {
        return Secrets.derived("verifier", secret);
    }

    @Override
    public String toString() {
        return "SignInAttempt";
    }
}
