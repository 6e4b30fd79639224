package org.bewley.engine.methods.morphology;

/** The waveforms do not support an answer. The message is the candidate's reason. */
final class Unclear extends Exception {
    private static final long serialVersionUID = 1;

    Unclear(String reason) {
        super(reason, null, false, false);
    }
}
