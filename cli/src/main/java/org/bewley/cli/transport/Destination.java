package org.bewley.cli.transport;

import java.io.IOException;
import org.bewley.engine.formats.Hints;

/** Where records are sent. */
public interface Destination extends AutoCloseable {
    /** Called again after each failure, so that a renewed token or a moved host is picked up. */
    interface Connector {
        Destination open() throws IOException;
    }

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
