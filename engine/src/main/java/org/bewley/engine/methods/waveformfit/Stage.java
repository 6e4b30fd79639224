package org.bewley.engine.methods.waveformfit;

import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One step of a model, which is computed again only when a parameter that it reads has changed. It keeps two results,
 * in buffers that it reuses: a derivative changes one parameter and then returns to the first value.
 */
final class Stage<V> {
    private final int[] indices;
    private final BiConsumer<Parameters, V> compute;
    private Result<V> latest;
    private Result<V> earlier;

    private static final class Result<V> {
        final V value;

        @Nullable
        Parameters of;

        Result(V value) {
            this.value = value;
        }
    }

    Stage(Stream<Parameter.Slot> reads, Supplier<V> buffers, BiConsumer<Parameters, V> compute) {
        indices = reads.mapToInt(Parameter.Slot::index).distinct().toArray();
        this.compute = compute;
        latest = new Result<>(buffers.get());
        earlier = new Result<>(buffers.get());
    }

    /** Valid until the second call after this one. */
    V at(Parameters parameters) {
        if (!holds(latest, parameters)) {
            Result<V> other = earlier;
            earlier = latest;
            latest = other;
            if (!holds(latest, parameters)) {
                compute.accept(parameters, latest.value);
            }
        }
        latest.of = parameters;
        return latest.value;
    }

    @SuppressWarnings("ReferenceEquality") // The same object is the common case, and needs no comparison.
    private boolean holds(Result<V> result, Parameters parameters) {
        Parameters known = result.of;
        if (known == parameters) {
            return true;
        }
        if (known == null || !known.cause().equals(parameters.cause())) {
            return false;
        }
        for (int index : indices) {
            if (known.get(index) != parameters.get(index)) {
                return false;
            }
        }
        return true;
    }
}
