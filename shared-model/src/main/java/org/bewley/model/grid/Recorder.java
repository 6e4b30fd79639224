package org.bewley.model.grid;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A recorder at a terminal.
 *
 * @param id its COMTRADE device id
 * @param station its COMTRADE station name, needed only where ids repeat
 * @param channels the role of each channel, by its name in the record
 * @param inverted the names of channels that are wired with the opposite sign
 * @param timeZone of stamps that carry no time code; null for UTC
 * @param encoding of its text; null to detect it
 * @param delayUs the time that a wave takes from the line to its input
 * @param synchronised whether it shares a clock with its partner at the other end, whatever their records say
 */
public record Recorder(
        String id,
        @Nullable String station,
        Map<String, ChannelRole> channels,
        Set<String> inverted,
        @Nullable ZoneId timeZone,
        @Nullable String encoding,
        double delayUs,

        @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
        boolean synchronised) {
    public Recorder {
        // Sorted, so that equal descriptions are written as equal bytes.
        channels = Collections.unmodifiableMap(new TreeMap<>(channels));
        inverted = Collections.unmodifiableSet(new TreeSet<>(inverted));
    }

    public Recorder(
            String id,
            @Nullable String station,
            Map<String, ChannelRole> channels,
            Set<String> inverted,
            @Nullable ZoneId timeZone,
            @Nullable String encoding,
            double delayUs) {
        this(id, station, channels, inverted, timeZone, encoding, delayUs, false);
    }

    public static Recorder of(String id, Map<String, ChannelRole> channels) {
        return new Recorder(id, null, channels, Set.of(), null, null, 0);
    }
}
