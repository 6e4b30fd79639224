package org.bewley.engine.formats;

/** One record's bytes in a known format. Every method but {@link #id} may throw {@link RefusedException}. */
public interface RecordData {
    /** Who made a record, in its own words. */
    record Origin(String station, String device) {}

    /** Derived from the content alone: not from file names, packing or line ends. */
    String id(Hints hints);

    /** Cheap: reads no samples. */
    Origin origin(Hints hints);

    Waveforms read(Hints hints);
}
