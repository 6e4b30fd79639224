package org.bewley.engine.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.bewley.engine.signal.LeastSquares.Damping;
import org.bewley.engine.signal.LeastSquares.Optimum;
import org.bewley.engine.signal.LeastSquares.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LeastSquaresTest {
    private static final LeastSquares SOLVER = new LeastSquares(Damping.PROPORTIONAL, 100, 1e-14);
    private static final Problem ROSENBROCK =
            Problem.ofResiduals(x -> new double[] {10 * (x[1] - x[0] * x[0]), 1 - x[0]}, 1e-8);

    /** A straight line through (0, 1), (1, 3) and (2, 4). */
    private static final Problem LINE =
            Problem.ofResiduals(x -> new double[] {1 - x[0], 3 - x[0] - x[1], 4 - x[0] - 2 * x[1]}, 1e-6);

    @ParameterizedTest
    @EnumSource
    void followsRosenbrocksValleyToItsMinimum(Damping damping) {
        Optimum optimum = new LeastSquares(damping, 100, 1e-14).minimise(ROSENBROCK, new double[] {-1.2, 1});
        assertThat(optimum.x()).containsExactly(new double[] {1, 1}, within(1e-6));
        assertThat(optimum.converged()).isTrue();
        assertThat(optimum.evaluations()).isGreaterThanOrEqualTo(optimum.iterations());
    }

    @Test
    void needsFewerJacobiansWhereAProblemCanReuseOne() {
        Problem reusing = new Problem() {
            private double[][] columns;

            @Override
            public double cost(double[] x) {
                return ROSENBROCK.cost(x);
            }

            @Override
            public NormalEquations linearise(double[] x) {
                columns = new double[][] {{20 * x[0], 1}, {-10, 0}};
                return withLatestJacobian(x);
            }

            @Override
            public NormalEquations withLatestJacobian(double[] x) {
                return NormalEquations.of(columns, new double[] {10 * (x[1] - x[0] * x[0]), 1 - x[0]});
            }
        };
        Optimum corrected = SOLVER.minimise(reusing, new double[] {-1.2, 1});
        assertThat(corrected.x()).containsExactly(new double[] {1, 1}, within(1e-6));
        assertThat(2 * corrected.iterations())
                .isLessThan(SOLVER.minimise(ROSENBROCK, new double[] {-1.2, 1}).iterations());
    }

    @Test
    void agreesWithTheClosedFormOfAStraightLine() {
        Optimum optimum = SOLVER.minimise(LINE, new double[2]);
        assertThat(optimum.x()).containsExactly(new double[] {7.0 / 6, 1.5}, within(1e-7));
        assertThat(optimum.cost()).isCloseTo(1.0 / 6, within(1e-12));
        assertThat(optimum.covariance()[0]).containsExactly(new double[] {5.0 / 6, -0.5}, within(1e-7));
        assertThat(optimum.covariance()[1]).containsExactly(new double[] {-0.5, 0.5}, within(1e-7));
    }

    @Test
    void predictsTheGainOfALinearProblemExactly() {
        assertThat(LINE.linearise(new double[2]).predictedGain()).isCloseTo(26 - 1.0 / 6, within(1e-6));
    }

    @Test
    void saysWhenItRanOutOfIterations() {
        Optimum optimum = new LeastSquares(Damping.PROPORTIONAL, 2, 1e-14).minimise(ROSENBROCK, new double[] {-1.2, 1});
        assertThat(optimum.converged()).isFalse();
        assertThat(optimum.iterations()).isEqualTo(2);
    }

    @Test
    void goesOnAfterTheLeastIterationsHoweverLittleTheyGain() {
        LeastSquares solver = new LeastSquares(Damping.PROPORTIONAL, 3, 9, 1e6);
        assertThat(solver.minimise(LINE, new double[2]).iterations()).isEqualTo(4);
    }

    @Test
    void stopsAtABound() {
        Problem free = Problem.ofResiduals(x -> new double[] {5 - x[0]}, 1e-6);
        Problem bounded = new Problem() {
            @Override
            public double cost(double[] x) {
                return free.cost(x);
            }

            @Override
            public NormalEquations linearise(double[] x) {
                return free.linearise(x);
            }

            @Override
            public double[] project(double[] x) {
                return new double[] {Math.min(2, x[0])};
            }
        };
        assertThat(SOLVER.minimise(bounded, new double[1]).x()).containsExactly(2);
    }

    @Test
    void refusesAStepToWhereTheModelIsUndefined() {
        Problem logarithm = Problem.ofResiduals(x -> new double[] {Math.log(x[0])}, 1e-8);
        assertThat(SOLVER.minimise(logarithm, new double[] {10}).x()[0]).isCloseTo(1, within(1e-6));
        assertThat(SOLVER.minimise(logarithm, new double[] {-1}).converged()).isFalse();
    }

    @Test
    void givesNoCovarianceForAParameterThatNothingDetermines() {
        Optimum optimum = SOLVER.minimise(Problem.ofResiduals(x -> new double[] {1 - x[0]}, 1e-6), new double[2]);
        assertThat(optimum.converged()).isFalse();
        assertThatThrownBy(optimum::covariance).hasMessageContaining("prior");
    }
}
