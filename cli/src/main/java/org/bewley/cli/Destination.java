package org.bewley.cli;

import java.io.IOException;
import org.bewley.engine.formats.Hints;

/** Where records are sent. */
interface Destination extends AutoCloseable {
    /**
     * Returns the record's id once the record is durable.
     *
     * @throws Refusal if this record will never be taken, though others may
     * @throws IOException if the destination takes no record now
     */
    String send(String fileName, byte[] payload, Hints hints) throws IOException, InterruptedException;

    default String send(String fileName, byte[] payload) throws IOException, InterruptedException {
        return send(fileName, payload, Hints.NONE);
    }

    @Override
    default void close() {}
}
