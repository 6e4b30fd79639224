package org.bewley.engine.network;

import java.util.List;
import org.bewley.model.event.Estimate;
import org.jspecify.annotations.Nullable;

/** Where an incident's waves started, as it concerns one line. */
public sealed interface Origin {
    /**
     * On the line.
     *
     * @param places best first
     * @param settled whether the first stands out as the answer
     * @param open whether the times say only that it is somewhere in its interval
     * @param orBeyond a terminal with no record, beyond which the waves may have started instead; null if they did not
     */
    record OnLine(
            List<Estimate> places,
            boolean settled,
            boolean open,
            @Nullable String orBeyond) implements Origin {}

    /**
     * Not on the line.
     *
     * @param entry the line's station that the waves reached first
     * @param line the faulted line; null if the times do not tell
     * @param station the one at or beyond which they started, if that is all that the times tell
     */
    record Elsewhere(
            String entry, @Nullable String line, @Nullable String station) implements Origin {}

    /** The line's own times have nothing to do with the other stations'. */
    record Apart() implements Origin {}

    /**
     * Perhaps on the line.
     *
     * @param probability that it is
     * @param station the one beside which the waves probably started; null if there is none
     */
    record Unclear(double probability, @Nullable String station) implements Origin {}
}
