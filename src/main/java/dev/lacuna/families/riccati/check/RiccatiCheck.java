package dev.lacuna.families.riccati.check;

import dev.lacuna.families.Verdict;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Schur;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.Lyapunov;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.riccati.BalancedEquation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Judges X: symmetric, a solution, stabilising, and semidefinite unless the objective is {@code stabilising}. It works in
 * balanced units, so the user's don't matter.
 */
public final class RiccatiCheck {

    private static final double RESIDUAL_TOLERANCE = 1e-7;
    private static final double EIGENVALUE_TOLERANCE = 1e-10;

    /** A state on which every term vanishes holds only rounding, so none counts for less than this share of the largest. */
    private static final double SMALLEST_STATE = 1e-6;

    /** Where no solution stabilises, iterates near one still do, but a Newton step takes half of their decay away. */
    private static final double KEPT_DECAY = 0.75;

    private final BalancedEquation equation;
    private final LinearAlgebra algebra;
    private final List<String> faults = new ArrayList<>();
    private final Map<Measure, Double> measures = new EnumMap<>(Measure.class);

    private RiccatiCheck(BalancedEquation equation) {
        this.equation = equation;
        algebra = equation.algebra();
    }

    public static Verdict of(Problem problem, BalancedEquation equation, Matrix given) {
        return of(equation, given, problem.objective() != Objective.STABILISING);
    }

    /** Whether X is the stabilising solution, semidefinite or not. */
    public static boolean stabilising(BalancedEquation equation, Matrix given) {
        return of(equation, given, false).valid();
    }

    private static Verdict of(BalancedEquation equation, Matrix given, boolean semidefinite) {
        if (!given.equals(given.transpose())) {
            return new Verdict(List.of("It is not symmetric."), Map.of());
        }
        RiccatiCheck check = new RiccatiCheck(equation);
        Matrix x = equation.fromUser(given);
        check.spectrum(given, x, semidefinite);
        double residual = residual(equation, x);
        check.measures.put(Measure.RESIDUAL, residual);
        if (!(residual <= RESIDUAL_TOLERANCE)) {
            check.faults.add("It does not solve the equation.");
        }
        check.stability(x);
        return new Verdict(check.faults, check.measures);
    }

    private void spectrum(Matrix given, Matrix x, boolean semidefinite) {
        double[] values = algebra.eigenvalues(given);
        measures.put(Measure.MIN_EIGENVALUE, values[0]);
        if (values[0] > 0) {
            measures.put(Measure.CONDITION_NUMBER, values[values.length - 1] / values[0]);
        }
        if (semidefinite && (negative(values) || negative(algebra.eigenvalues(x)))) {
            faults.add("It is not semidefinite.");
        }
    }

    private static boolean negative(double[] values) {
        return values[0] < -EIGENVALUE_TOLERANCE * values[values.length - 1];
    }

    /** For a balanced X, the worst cell of the left side, beside the terms of the diagonal cells of its row and column. */
    public static double residual(BalancedEquation equation, Matrix x) {
        LinearAlgebra algebra = equation.algebra();
        int n = equation.states();
        Matrix gain = algebra.multiply(x, equation.b());
        Matrix quadratic = algebra.multiply(gain, false, gain, true);
        Matrix linear = algebra.multiply(x, equation.a());
        double[] sizes = new double[n];
        for (int i = 0; i < n; i++) {
            sizes[i] = Math.abs(equation.q().get(i, i)) + quadratic.get(i, i);
            for (int k = 0; k < n; k++) {
                sizes[i] += 2 * Math.abs(x.get(i, k) * equation.a().get(k, i));
            }
        }
        double least = Math.max(SMALLEST_STATE * Vectors.maxAbs(sizes), Double.MIN_NORMAL);
        Arrays.setAll(sizes, i -> Math.sqrt(Math.max(sizes[i], least)));
        double worst = 0;
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                double left = linear.get(i, j)
                        + linear.get(j, i)
                        - quadratic.get(i, j)
                        + equation.q().get(i, j);
                worst = Math.max(worst, Math.abs(left) / sizes[i] / sizes[j]);
            }
        }
        return worst;
    }

    private void stability(Matrix x) {
        Schur modes = equation.modes(x);
        if (!BalancedEquation.stable(modes)) {
            faults.add("It does not stabilise the system.");
        } else if (faults.isEmpty()) {
            Matrix next = Lyapunov.solve(modes, equation.residual(x), algebra);
            Vectors.addScaled(1, x.data(), next.data());
            if (equation.modes(next).abscissa() > KEPT_DECAY * modes.abscissa()) {
                faults.add("Its closed loop cannot be told from one with a mode on the imaginary axis.");
            }
        }
    }
}
