package org.bewley.engine.methods.waveletann;

/** A model cannot be trained or read. The message names the cause and the cure. */
public final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ModelException(String message) {
        super(message);
    }

    ModelException(String message, Throwable cause) {
        super(message, cause);
    }
}
