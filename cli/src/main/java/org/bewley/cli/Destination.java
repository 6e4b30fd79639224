package org.bewley.cli;

import java.io.IOException;
import org.bewley.engine.formats.payload.RecordSource;

/** Where records are sent. */
interface Destination extends AutoCloseable {
    /**
     * Returns the record's id once the record is durable.
     *
     * @throws Refusal if this record will never be taken, though others may
     * @throws IOException if the destination takes no record now
     */
    String send(String fileName, byte[] payload) throws IOException, InterruptedException;

    @Override
    default void close() {}

    /** A record's name without the sender's folders. */
    static String fileName(RecordSource source) {
        return source.name().substring(source.name().lastIndexOf('/') + 1);
    }
}
