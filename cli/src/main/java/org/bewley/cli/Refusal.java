package org.bewley.cli;

/** Ends a command with exit status 1 and a message that names the input, the cause and the cure. */
final class Refusal extends RuntimeException {

    private static final long serialVersionUID = 1;

    Refusal(String message) {
        super(message);
    }

    Refusal(String message, Throwable cause) {
        super(message, cause);
    }
}
