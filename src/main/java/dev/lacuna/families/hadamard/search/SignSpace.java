package dev.lacuna.families.hadamard.search;

import dev.lacuna.families.RandomStarts;
import dev.lacuna.families.hadamard.model.SignRows;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.numerics.dense.PolarFactor;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Formulation;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Start;
import dev.lacuna.sets.Projection;
import dev.lacuna.sets.hadamard.Circulants;
import dev.lacuna.sets.hadamard.ScaledOrthogonal;
import dev.lacuna.sets.hadamard.SkewType;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The paper's formulations of the real kinds, whose points are whole matrices. */
public final class SignSpace implements SearchSpace {

    private static final double EXACT = 1e-12;

    /** Only signs are read off a tuned search, and a rougher polar factor finds them in as few steps. */
    private static final double ROUGH = 0.02;

    private final Problem problem;
    private final LinearAlgebra algebra;
    private final int n;
    private final SignOrbits ties;
    private final Projection entries;

    /** Skewness or circulance, where it is a set of its own. */
    private final @Nullable Projection structure;

    private final Projection orthogonal;
    private final SignRows rows;
    private final double[] rounded;
    private final double[] structured;

    /** @param cycle the matrix is to stay as it is when rows and columns both move on within cycles of this length */
    public SignSpace(Problem problem, Formulation formulation, double[] known, int cycle, LinearAlgebra algebra) {
        this.problem = problem;
        this.algebra = algebra;
        n = problem.rows();
        boolean skew = problem.constraint() == Constraint.SKEW_HADAMARD;
        boolean circulant = problem.constraint() == Constraint.CIRCULANT_HADAMARD;
        if (hasThreeSets(problem, formulation)) {
            ties = ties(n, 1, false);
            structure = skew ? new SkewType(n) : new Circulants(n);
        } else {
            ties = ties(n, circulant ? n : cycle, skew);
            structure = null;
        }
        entries = ties.signs(known);
        PolarFactor polar = new PolarFactor(n, problem.solver().paper() ? EXACT : ROUGH, algebra);
        orthogonal = new ScaledOrthogonal(n, formulation == Formulation.FREE_NORM, polar);
        rows = new SignRows(n);
        rounded = new double[n * n];
        structured = new double[structure == null ? 0 : n * n];
    }

    public static boolean hasThreeSets(Problem problem, Formulation formulation) {
        return formulation == Formulation.THREE_SET
                || (problem.constraint() == Constraint.CIRCULANT_HADAMARD
                        && problem.solver().paper());
    }

    private static SignOrbits ties(int n, int cycle, boolean skew) {
        int moving = n - n % cycle;
        IntUnaryOperator next = line -> line < moving ? line / cycle * cycle + (line + 1) % cycle : line;
        return new SignOrbits(
                n * n,
                at -> next.applyAsInt(at / n) * n + next.applyAsInt(at % n),
                at -> skew ? at % n * n + at / n : at);
    }

    @Override
    public List<Projection> sets() {
        return structure == null ? List.of(entries, orthogonal) : List.of(entries, structure, orthogonal);
    }

    @Override
    public double[] start(SplittableRandom random) {
        double[] drawn = RandomStarts.draw(problem.solver().start(), n, n, random, algebra)
                .data();
        return problem.solver().paper() || problem.solver().start() != Start.AUTO ? drawn : ties.spread(drawn);
    }

    @Override
    public double[] pointOf(Completion matrix) {
        return Objects.requireNonNull(matrix.matrix()).data().clone();
    }

    @Override
    public Completion completion(double[] point) {
        Matrix signs = Matrix.zeros(n, n);
        entries.project(point, signs.data());
        return Completion.ofMatrix(signs);
    }

    @Override
    public double defect(double[] point) {
        entries.project(point, rounded);
        rows.read(rounded);
        double defect = (double) rows.overlap();
        if (structure != null) {
            structure.project(rounded, structured);
            for (int i = 0; i < rounded.length; i++) {
                defect += Math.abs(structured[i] - rounded[i]);
            }
        }
        return defect;
    }

    @Override
    public long pattern() {
        return rows.hash();
    }
}
