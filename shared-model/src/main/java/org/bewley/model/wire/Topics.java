package org.bewley.model.wire;

import java.util.List;

/** The Kafka topics. */
public final class Topics {
    /** Recorder files as they were written: a cff file, or a zip of one record's files. No key or header is needed. */
    public static final String RAW = "bewley.records.raw";

    /** The bytes of a refused record, keyed by record id, with {@link Headers#STATUS} and {@link Headers#REASON}. */
    public static final String REJECTED = "bewley.records.rejected";

    /** {@link Analysis} in CBOR, keyed by event id. */
    public static final String NORMALISED = "bewley.records.normalised";

    /** {@link Grouped} in CBOR, keyed by event id. */
    public static final String GROUPED = "bewley.records.grouped";

    /** {@link Answer} in CBOR, keyed by event id. */
    public static final String CANDIDATES = "bewley.candidates";

    /** Every revision of every event in JSON, keyed by event id. */
    public static final String EVENTS = "bewley.events";

    /** Messages that a service could not handle, with {@link Headers#SOURCE} and {@link Headers#REASON}. */
    public static final String DEAD_LETTERS = "bewley.dead-letters";

    /** Rows of UALF, or a CSV table of lightning strokes with its header. No key or header is needed. */
    public static final String LIGHTNING = "bewley.lightning";

    public static final List<String> ALL =
            List.of(RAW, REJECTED, NORMALISED, GROUPED, CANDIDATES, EVENTS, DEAD_LETTERS, LIGHTNING);

    private Topics() {}
}
