package org.bewley.cli.report;

/** Ends a command with exit status 1 and a message that names the input, the cause and the cure. */
public final class Refusal extends RuntimeException {

    private static final long serialVersionUID = 1;

    public Refusal(String message) {
        super(message);
    }

    public Refusal(String message, Throwable cause) {
        super(message, cause);
    }
}
