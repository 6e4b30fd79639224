package org.bewley.engine.methods.vmdtet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Xue and Shen's sparrow search for a minimum in the unit cube. It is seeded, so a function always gives the same answer. */
final class SparrowSearch {
    /** The flock and the rounds of the paper's section 4.1. */
    static final int BIRDS = 20;

    static final int ROUNDS = 30;

    /** A fifth of the flock finds food for the rest, and a tenth keeps watch: the search's usual shares. */
    private static final int PRODUCERS = BIRDS / 5;

    private static final int SENTINELS = BIRDS / 10;

    /** The share of rounds without an alarm. */
    private static final double SAFETY = 0.8;

    /** The length of a random flight, in sides of the cube. */
    private static final double FLIGHT = 0.3;

    private static final long SEED = 1;

    private final ToDoubleFunction<double[]> fitness;
    private final int dimensions;
    private final Random random = new Random(SEED);
    private final Bird[] flock = new Bird[BIRDS];

    /** A bird remembers the best place that it has been. */
    private record Bird(double[] place, double fitness) {}

    private SparrowSearch(int dimensions, ToDoubleFunction<double[]> fitness) {
        this.dimensions = dimensions;
        this.fitness = fitness;
    }

    static double[] minimise(int dimensions, ToDoubleFunction<double[]> fitness) {
        return new SparrowSearch(dimensions, fitness).run();
    }

    private double[] run() {
        Arrays.setAll(flock, i -> at(axis -> random.nextDouble()));
        rank();
        for (int round = 0; round < ROUNDS; round++) {
            produce();
            follow();
            watch();
            rank();
        }
        return flock[0].place();
    }

    /** The best birds forage nearby, or scatter at an alarm. */
    private void produce() {
        boolean safe = random.nextDouble() < SAFETY;
        for (int i = 0; i < PRODUCERS; i++) {
            double[] place = flock[i].place();
            double shrink = Math.exp(-(i + 1) / ((1 - random.nextDouble()) * ROUNDS));
            fly(i, axis -> safe ? place[axis] * shrink : place[axis] + FLIGHT * random.nextGaussian());
        }
    }

    /** The better followers land beside the best producer; the hungry half flies off. */
    private void follow() {
        double[] food = Arrays.stream(flock, 0, PRODUCERS)
                .min(Comparator.comparingDouble(Bird::fitness))
                .orElseThrow()
                .place();
        double[] worst = flock[BIRDS - 1].place();
        for (int i = PRODUCERS; i < BIRDS; i++) {
            double[] place = flock[i].place();
            double rank = i + 1;
            if (i < BIRDS / 2) {
                fly(
                        i,
                        axis -> food[axis]
                                + Math.abs(place[axis] - food[axis]) * (random.nextBoolean() ? 1 : -1) / dimensions);
            } else {
                fly(
                        i,
                        axis -> Math.abs(FLIGHT * random.nextGaussian())
                                * Math.exp((worst[axis] - place[axis]) / (rank * rank)));
            }
        }
    }

    /** A sentinel moves toward the best bird; the best bird itself steps aside. */
    private void watch() {
        rank();
        Bird best = flock[0];
        double[] worst = flock[BIRDS - 1].place();
        for (int n = 0; n < SENTINELS; n++) {
            int i = random.nextInt(BIRDS);
            double[] place = flock[i].place();
            if (flock[i].fitness() > best.fitness()) {
                fly(i, axis -> best.place()[axis] + random.nextGaussian() * Math.abs(place[axis] - best.place()[axis]));
            } else {
                fly(i, axis -> place[axis] + random.nextDouble(-1, 1) * Math.abs(place[axis] - worst[axis]));
            }
        }
    }

    private void fly(int bird, IntToDoubleFunction coordinates) {
        Bird moved = at(coordinates);
        if (moved.fitness() < flock[bird].fitness()) {
            flock[bird] = moved;
        }
    }

    private Bird at(IntToDoubleFunction coordinates) {
        double[] place = new double[dimensions];
        Arrays.setAll(place, axis -> Math.max(0, Math.min(1, coordinates.applyAsDouble(axis))));
        return new Bird(place, fitness.applyAsDouble(place));
    }

    private void rank() {
        Arrays.sort(flock, Comparator.comparingDouble(Bird::fitness));
    }
}
