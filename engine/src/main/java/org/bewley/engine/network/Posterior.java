package org.bewley.engine.network;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Explanations with their probabilities, which add up to 1. */
final class Posterior {
    private final List<Explanation> ranked;
    private final IdentityHashMap<Explanation, Double> probabilities = new IdentityHashMap<>();

    Posterior(List<Explanation> explanations) {
        explanations.forEach(each -> probabilities.put(each, each.logWeight()));
        ranked = explanations.stream()
                .filter(each -> Double.isFinite(of(each)))
                .sorted(Comparator.comparingDouble(each -> -of(each)))
                .toList();
        double top = ranked.isEmpty() ? 0 : of(ranked.get(0));
        double total =
                ranked.stream().mapToDouble(each -> Math.exp(of(each) - top)).sum();
        probabilities.replaceAll((each, logWeight) -> Math.exp(logWeight - top) / total);
    }

    /** The most probable first. */
    List<Explanation> ranked() {
        return ranked;
    }

    double of(Explanation explanation) {
        return probabilities.getOrDefault(explanation, 0.0);
    }

    double of(Predicate<Explanation> claim) {
        return ranked.stream().filter(claim).mapToDouble(this::of).sum();
    }

    /** The value of a property on which at least some probability agrees. */
    <T> Optional<T> agreed(Function<Explanation, @Nullable T> property, double least) {
        return ranked.stream()
                .map(property)
                .filter(Objects::nonNull)
                .distinct()
                .filter(value -> of(each -> value.equals(property.apply(each))) >= least)
                .findFirst();
    }
}
