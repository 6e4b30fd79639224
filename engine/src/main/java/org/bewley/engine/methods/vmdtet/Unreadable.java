package org.bewley.engine.methods.vmdtet;

/** A record does not support an answer. The message says why. */
final class Unreadable extends Exception {
    private static final long serialVersionUID = 1;

    Unreadable(String why) {
        super(why);
    }

    static Unreadable tooClose() {
        return new Unreadable("the first echoes run into another front, as when a fault is close to a terminal");
    }
}
