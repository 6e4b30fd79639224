package org.bewley.engine.physics;

import java.util.function.Function;
import org.bewley.model.grid.End;

/** One value for each terminal. */
public record Ends<T>(T first, T second) {
    public static <T> Ends<T> of(Function<End, T> value) {
        return new Ends<>(value.apply(End.FIRST), value.apply(End.SECOND));
    }

    public T at(End end) {
        return end == End.FIRST ? first : second;
    }
}
