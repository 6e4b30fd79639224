package org.bewley.engine.formats;

import java.util.List;
import org.bewley.model.wire.StorableText;

/** One record's bytes in a known format. Every method but {@link #id} may throw {@link RefusedException}. */
public interface RecordData {
    /** Who made a record, in its own words. */
    record Origin(String station, String device) {
        public Origin {
            station = StorableText.of(station);
            device = StorableText.of(device);
        }
    }

    /** Derived from the content alone: not from file names, packing or line ends. */
    String id(Hints hints);

    /** Cheap: reads no samples. */
    Origin origin(Hints hints);

    /** Of the analog channels. Cheap, too. */
    List<String> channelNames(Hints hints);

    /** False where the data ends before the record says that it does, as while it is being written. */
    boolean isWhole(Hints hints);

    /** With the hints applied. */
    Waveforms read(Hints hints);
}
