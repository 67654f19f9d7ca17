package dev.lacuna.families.lowrank.polish;

import dev.lacuna.families.RandomStarts;
import dev.lacuna.families.lowrank.model.LowRankModel;
import dev.lacuna.families.lowrank.model.LowRankTask;
import dev.lacuna.families.lowrank.model.factors.FactorPair;
import dev.lacuna.families.lowrank.model.factors.PatternLines;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import dev.lacuna.numerics.dense.PackedCholesky;
import dev.lacuna.problem.Start;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Variable projection from a random row space, for a table whose right factor is small enough to solve for directly.
 * That factor is kept orthonormal and damped evenly, and a fading ridge holds the left one alone, which lets it pass
 * through the narrow valleys where the polish ends in a poor minimum. It aims at the values alone, and leaves intervals to the polish.
 */
public final class SubspaceRestart {

    private static final int MOST_UNKNOWNS = 800;

    /** In multiplications: all restarts together, the costliest step, and a step that costs next to nothing. */
    private static final double BUDGET = 6e9;

    private static final double COSTLIEST_STEP = 3e7;
    private static final double CHEAP_STEP = 3e6;

    /** A search that reaches its minimum within these steps has met no narrow valley. */
    private static final int EASY_STEPS = 15;

    /** A dense factorisation multiplies about this many times as fast as the loops here. */
    private static final double DENSE_SPEED = 8;

    private static final int MOST_STEPS = 300;
    private static final double FIRST_DAMPING = 1e-2;
    private static final double LEAST_DAMPING = 1e-16;
    private static final double HOPELESS_DAMPING = 1e6;
    private static final double DAMPING_STEP = 10;
    private static final double NO_GAIN = 1e-9;

    /** The ridge, as a share of a typical row's normal equations. */
    private static final double FIRST_RIDGE = 0.1;

    private static final double RIDGE_FADING = 0.7;
    private static final double FADED = 1e-8;

    /** A row space V, with the best left factor U for it, each row's normal equations factored, and the misfit. */
    private record Subspace(FactorPair factors, double[] blocks, double[] fitted, double misfit) {}

    private final LowRankTask task;
    private final LowRankModel table;
    private final PatternLines rows;
    private final int rank;
    private final int packed;
    private double ridge;
    private double stepsLeft;

    public SubspaceRestart(LowRankTask task) {
        this.task = task;
        table = task.table();
        rows = table.pattern().rows();
        rank = task.rank();
        packed = PackedCholesky.length(rank);
        stepsLeft = BUDGET / stepWork(task);
    }

    /** Whether to restart a task whose first round has just ended. */
    public static boolean isWorthwhile(LowRankTask task) {
        return (long) task.table().columns() * task.rank() <= MOST_UNKNOWNS
                && stepWork(task) <= (task.steps() <= EASY_STEPS ? CHEAP_STEP : COSTLIEST_STEP);
    }

    private static double stepWork(LowRankTask task) {
        PatternLines rows = task.table().pattern().rows();
        double pairs = IntStream.range(0, rows.count())
                .mapToDouble(i -> Math.pow(rows.length(i), 2) / 2)
                .sum();
        double unknowns = (double) task.table().columns() * task.rank();
        return pairs * task.rank() * task.rank() + Math.pow(unknowns, 3) / 3 / DENSE_SPEED;
    }

    /** Whether the restarts have steps left, and the run too. */
    public boolean proceed() {
        return stepsLeft > 0 && task.proceed();
    }

    /** The numbers that it holds beside the factors, for a right factor of this shape. */
    public static double numbers(int length, int rank) {
        double unknowns = (double) length * rank;
        return unknowns <= MOST_UNKNOWNS ? 4 * unknowns * unknowns : 0;
    }

    /** Descends from a new random start until nothing more is gained. */
    public FactorPair descend() {
        ridge = FIRST_RIDGE * task.density();
        Subspace point = at(RandomStarts.draw(Start.RANDOM, table.columns(), rank, task.random(), task.algebra()));
        double damping = FIRST_DAMPING;
        for (int taken = 0; taken < MOST_STEPS && proceed(); taken++) {
            stepsLeft--;
            Matrix hessian = hessian(point);
            Subspace next = step(point, hessian, damping);
            while (next.misfit() >= point.misfit() && damping < HOPELESS_DAMPING && !task.abandoned()) {
                damping *= DAMPING_STEP;
                next = step(point, hessian, damping);
            }
            damping = Math.max(LEAST_DAMPING, damping / DAMPING_STEP);
            boolean gained = next.misfit() < (1 - NO_GAIN) * point.misfit();
            point = next.misfit() < point.misfit() ? next : point;
            task.step(Math.sqrt(2 * point.misfit()) / task.norm());
            if (ridge > 0) {
                ridge = ridge < FADED * task.density() ? 0 : RIDGE_FADING * ridge;
                point = at(point.factors().right());
                damping = Math.min(damping, FIRST_DAMPING);
            } else if (!gained) {
                break;
            }
        }
        return point.factors();
    }

    private Subspace at(Matrix spanning) {
        Matrix right = task.algebra().orthonormalColumns(spanning);
        double[] pulls = new double[table.size()];
        Arrays.setAll(pulls, k -> table.weight()[k] * table.target()[k]);
        LineBlocks blocks = new LineBlocks(rows, rank);
        blocks.factor(table.weight(), right, ridge, task);
        FactorPair factors = new FactorPair(blocks.solve(rows.times(pulls, right)), right);
        double[] fitted = table.pattern().sample(factors);
        double[] left = factors.left().data();
        return new Subspace(
                factors, blocks.factors(), fitted, table.misfit(fitted) + ridge * Vectors.dot(left, left) / 2);
    }

    /** Gauss–Newton's: each row adds (W − WV · B⁻¹ · VᵀW) ⊗ uuᵀ on its given columns. Only the upper triangle is set. */
    private Matrix hessian(Subspace point) {
        int order = table.columns() * rank;
        Matrix hessian = Matrix.zeros(order, order);
        Matrix right = point.factors().right();
        for (int i = 0; i < rows.count(); i++) {
            double[] u = point.factors().left().row(i);
            for (int e = rows.starts()[i]; e < rows.starts()[i + 1]; e++) {
                double[] solved = right.row(rows.across()[e]);
                PackedCholesky.solve(point.blocks(), i * packed, rank, solved, 0);
                for (int f = e; f < rows.starts()[i + 1]; f++) {
                    double leverage = table.weight()[rows.cells()[f]]
                            * Vectors.dot(solved, 0, right.data(), rows.across()[f] * rank, rank);
                    addBlock(
                            table.weight()[rows.cells()[e]] * ((e == f ? 1 : 0) - leverage),
                            u,
                            rows.across()[e],
                            rows.across()[f],
                            hessian);
                }
            }
        }
        return hessian;
    }

    private void addBlock(double multiple, double[] u, int first, int second, Matrix hessian) {
        double[] sums = hessian.data();
        for (int a = 0; a < rank; a++) {
            int at = (Math.min(first, second) * rank + a) * hessian.columns() + Math.max(first, second) * rank;
            for (int b = 0; b < rank; b++) {
                sums[at + b] += multiple * u[a] * u[b];
            }
        }
    }

    /** Where a step leads under a damping that is this share of the data's squared size, or the point itself if there is none. */
    private Subspace step(Subspace point, Matrix hessian, double damping) {
        Matrix damped = hessian.copy();
        damped.addToDiagonal(damping * task.norm() * task.norm());
        Matrix lower = Vectors.isFinite(damped.data()) ? task.algebra().cholesky(damped) : null;
        if (lower == null) {
            return point;
        }
        double[] misses = new double[table.size()];
        Arrays.setAll(misses, k -> table.weight()[k] * (table.target()[k] - point.fitted()[k]));
        double[] downhill =
                table.pattern().columns().times(misses, point.factors().left()).data();
        double[] moved = task.algebra()
                .solveFromCholesky(lower, new Matrix(downhill.length, 1, downhill))
                .data();
        Vectors.addScaled(1, point.factors().right().data(), moved);
        return Vectors.isFinite(moved) ? at(new Matrix(table.columns(), rank, moved)) : point;
    }
}
