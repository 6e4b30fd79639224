package org.bewley.gateway.security;

/** A token or a sign-in is not accepted. The message gives the reason for the log, and holds no token. */
final class TokenRefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean lacksRole;

    TokenRefusedException(String reason) {
        this(reason, false);
    }

    TokenRefusedException(String reason, boolean lacksRole) {
        super(reason);
        this.lacksRole = lacksRole;
    }

    /** The person is who they claim to be, but has no role in Bewley. */
    boolean lacksRole() {
        return lacksRole;
    }
}
