package org.bewley.engine.physics;

import java.util.function.BiFunction;
import java.util.function.Function;

/** One value for the line mode, between the conductors, and one for the ground mode, through the earth. */
public record Modes<T>(T line, T ground) {
    public <R> Modes<R> map(Function<T, R> change) {
        return new Modes<>(change.apply(line), change.apply(ground));
    }

    public <U, R> Modes<R> with(Modes<U> other, BiFunction<T, U, R> combine) {
        return new Modes<>(combine.apply(line, other.line), combine.apply(ground, other.ground));
    }
}
