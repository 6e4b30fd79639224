package org.bewley.engine.methods.vmdtet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Xue and Shen's sparrow search for a minimum in the unit cube. It is seeded, so a function always gives the same answer. */
final class SparrowSearch {
    /** The population and the iterations of the paper's section 4.1. */
    static final int POPULATION = 20;

    static final int ITERATIONS = 30;

    /** Xue and Shen's shares: a fifth are producers, which lead the search, and a tenth are sentinels. */
    private static final int PRODUCERS = POPULATION / 5;

    private static final int SENTINELS = POPULATION / 10;

    /** Xue and Shen's safety threshold: the share of iterations in which the producers take no random step. */
    private static final double SAFETY = 0.8;

    /** The length of a random step, in sides of the cube. Tuned on the simulated cases. */
    private static final double RANDOM_STEP = 0.3;

    private static final long SEED = 1;

    private final ToDoubleFunction<double[]> fitness;
    private final int dimensions;
    private final Random random = new Random(SEED);
    private final Individual[] population = new Individual[POPULATION];

    /** The best place that one member of the population has had. */
    private record Individual(double[] place, double fitness) {}

    private SparrowSearch(int dimensions, ToDoubleFunction<double[]> fitness) {
        this.dimensions = dimensions;
        this.fitness = fitness;
    }

    static double[] minimise(int dimensions, ToDoubleFunction<double[]> fitness) {
        return new SparrowSearch(dimensions, fitness).run();
    }

    private double[] run() {
        Arrays.setAll(population, i -> at(axis -> random.nextDouble()));
        rank();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            produce();
            follow();
            watch();
            rank();
        }
        return population[0].place();
    }

    /** The best individuals search nearby, or take a random step. */
    private void produce() {
        boolean safe = random.nextDouble() < SAFETY;
        for (int i = 0; i < PRODUCERS; i++) {
            double[] place = population[i].place();
            double shrink = Math.exp(-(i + 1) / ((1 - random.nextDouble()) * ITERATIONS));
            move(i, axis -> safe ? place[axis] * shrink : place[axis] + RANDOM_STEP * random.nextGaussian());
        }
    }

    /** The better followers move beside the best producer; the worse half moves at random. */
    private void follow() {
        double[] leader = Arrays.stream(population, 0, PRODUCERS)
                .min(Comparator.comparingDouble(Individual::fitness))
                .orElseThrow()
                .place();
        double[] worst = population[POPULATION - 1].place();
        for (int i = PRODUCERS; i < POPULATION; i++) {
            double[] place = population[i].place();
            double rank = i + 1;
            if (i < POPULATION / 2) {
                move(
                        i,
                        axis -> leader[axis]
                                + Math.abs(place[axis] - leader[axis]) * (random.nextBoolean() ? 1 : -1) / dimensions);
            } else {
                move(
                        i,
                        axis -> Math.abs(RANDOM_STEP * random.nextGaussian())
                                * Math.exp((worst[axis] - place[axis]) / (rank * rank)));
            }
        }
    }

    /** A sentinel moves toward the best individual, which itself steps aside. */
    private void watch() {
        rank();
        Individual best = population[0];
        double[] worst = population[POPULATION - 1].place();
        for (int n = 0; n < SENTINELS; n++) {
            int i = random.nextInt(POPULATION);
            double[] place = population[i].place();
            if (population[i].fitness() > best.fitness()) {
                move(
                        i,
                        axis -> best.place()[axis]
                                + random.nextGaussian() * Math.abs(place[axis] - best.place()[axis]));
            } else {
                move(i, axis -> place[axis] + random.nextDouble(-1, 1) * Math.abs(place[axis] - worst[axis]));
            }
        }
    }

    private void move(int index, IntToDoubleFunction coordinates) {
        Individual moved = at(coordinates);
        if (moved.fitness() < population[index].fitness()) {
            population[index] = moved;
        }
    }

    private Individual at(IntToDoubleFunction coordinates) {
        double[] place = new double[dimensions];
        Arrays.setAll(place, axis -> Math.max(0, Math.min(1, coordinates.applyAsDouble(axis))));
        return new Individual(place, fitness.applyAsDouble(place));
    }

    private void rank() {
        Arrays.sort(population, Comparator.comparingDouble(Individual::fitness));
    }
}
