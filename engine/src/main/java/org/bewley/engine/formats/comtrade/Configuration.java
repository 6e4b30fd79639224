package org.bewley.engine.formats.comtrade;

import java.util.List;
import org.bewley.engine.formats.Analog;
import org.bewley.engine.formats.RecordData;
import org.bewley.engine.formats.Waveforms;
import org.jspecify.annotations.Nullable;

/**
 * What a .cfg file says.
 *
 * @param stampsRule whether it says that the data file's stamps time the samples
 * @param format null where the file ends before naming it
 * @param tickS the time that one count of the data file's stamps stands for
 */
record Configuration(
        RecordData.Origin origin,
        String revision,
        List<Analog.Spec> analog,
        int statusCount,
        List<Rate> rates,
        boolean stampsRule,
        Waveforms.Clock clock,
        @Nullable DataFormat format,
        double tickS) {
    /** A line of the rate table: this rate holds up to that sample, counted from 1. */
    record Rate(double hz, long lastSample) {}

    /** How the data file stores a sample. */
    enum DataFormat {
        ASCII,
        BINARY,
        BINARY32,
        FLOAT32
    }

    long declaredSamples() {
        return rates.stream().mapToLong(Rate::lastSample).max().orElse(0);
    }
}
