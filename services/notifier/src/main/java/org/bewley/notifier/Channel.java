package org.bewley.notifier;

import java.time.Duration;

/** A way to one receiver. */
interface Channel {
    /** Makes one attempt. The id is the same in every attempt at a message. */
    Outcome send(String id, Notice notice) throws InterruptedException;

    /** How an attempt ended. A reason is logged and shown, so it holds no secret and no part of a URL. */
    sealed interface Outcome {}

    record Delivered() implements Outcome {}

    /** The pause is how long the receiver asked to be left alone. */
    record Failed(String reason, Duration pause) implements Outcome {
        Failed(String reason) {
            this(reason, Duration.ZERO);
        }
    }

    /** The receiver wants no more messages. */
    record Gone(String reason) implements Outcome {}
}
