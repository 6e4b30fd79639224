package org.bewley.engine.simulation;

import java.util.List;
import java.util.SplittableRandom;

/** Random values for one topic. Each topic has its own sequence, so that one effect never changes another's values. */
final class Draws {
    private final SplittableRandom random;

    Draws(long seed, String topic) {
        random = new SplittableRandom(new SplittableRandom(seed).nextLong() + topic.hashCode());
    }

    double between(double least, double most) {
        return random.nextDouble(least, most);
    }

    /** Evenly on a logarithmic scale. */
    double decades(double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    /** A factor within a share of 1. */
    double within(double share) {
        return 1 + between(-share, share);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    double sign() {
        return chance(0.5) ? 1 : -1;
    }

    double gaussian() {
        return random.nextGaussian();
    }

    double exponential(double mean) {
        return mean * random.nextExponential();
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
