package dev.lacuna.families.distance;

import dev.lacuna.families.Context;
import dev.lacuna.families.Family;
import dev.lacuna.families.Outcome;
import dev.lacuna.families.Verdict;
import dev.lacuna.families.distance.check.DistanceCheck;
import dev.lacuna.families.distance.model.DistanceEffort;
import dev.lacuna.families.distance.model.DistanceOptions;
import dev.lacuna.families.distance.model.network.AnchorPositions;
import dev.lacuna.families.distance.polish.springs.Stiffness;
import dev.lacuna.families.distance.report.DistanceWarnings;
import dev.lacuna.families.distance.search.engine.DenseDistanceEngine;
import dev.lacuna.geometry.LandmarkStart;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.methods.Limits;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.Method;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Warning;
import java.util.List;

/** Euclidean distance matrices, and the points behind them. */
public final class DistanceFamily implements Family {

    private static final double SECONDS = 600;

    /** A search counts every step on every small patch, and ends by itself when it stalls. */
    private static final long SEARCH_ITERATIONS = 10_000_000;

    /** An engine on its own gets the paper's count, or more where its steps are cheap. */
    private static final long PAPER_ITERATIONS = 5_000;

    private static final long MOST_PLAIN_ITERATIONS = 200_000;
    private static final double PLAIN_WORK = 2e9;

    /** Upper estimates of what is held at once, in numbers of eight bytes. */
    private static final long PER_PAIR = 44;

    private static final long PER_COORDINATE = 44;
    private static final long PER_POINT = 64;
    private static final long PER_CELL = 16 + 2 * DenseDistanceEngine.ANDERSON_MEMORY;
    private static final long PER_CELL_OF_OTHER_METHODS = 3 * PER_CELL;

    @Override
    public void validate(Problem problem) {
        DistanceOptions.validate(problem);
    }

    @Override
    public List<Warning> warnings(Problem problem) {
        return DistanceWarnings.ofProblem(problem);
    }

    @Override
    public Limits defaultLimits(Problem problem) {
        if (problem.solver().polishes()) {
            return new Limits(SEARCH_ITERATIONS, SECONDS);
        }
        double stepWork = DistanceOptions.dense(problem)
                ? Math.pow(problem.rows(), 3)
                : problem.cells().size();
        long affordable = (long) Math.min(MOST_PLAIN_ITERATIONS, PLAIN_WORK / Math.max(1, stepWork));
        return new Limits(
                Math.max(PAPER_ITERATIONS, affordable), DistanceOptions.dense(problem) ? 6 * SECONDS : SECONDS);
    }

    @Override
    public long memoryBytes(Problem problem) {
        long n = problem.rows();
        Integer given = DistanceOptions.dimension(problem);
        boolean dense = DistanceOptions.dense(problem);
        long dimension = given != null ? given : DistanceEffort.highestDimension(problem);
        long pairs = problem.cells().size()
                + AnchorPositions.mostLinks(problem.anchors().size(), dimension);
        long coordinates = n * dimension;
        long numbers = PER_PAIR * pairs
                + PER_COORDINATE * (coordinates + dimension * dimension)
                + (PER_POINT + LandmarkStart.landmarks((int) dimension)) * n
                + 2 * Math.min(Stiffness.LARGEST_FACTOR, coordinates * coordinates)
                + Math.min(n * n, Completion.LARGEST_SPELLED_OUT);
        if (dense) {
            boolean plain = problem.solver().method() == Method.DOUGLAS_RACHFORD;
            numbers += (plain ? PER_CELL : PER_CELL_OF_OTHER_METHODS) * n * n;
        }
        return Double.BYTES * numbers;
    }

    @Override
    public Outcome solve(Problem problem, Context context) {
        return new DistanceRun(problem, context).solve();
    }

    @Override
    public Verdict check(Problem problem, Completion completion, LinearAlgebra algebra) {
        return DistanceCheck.of(problem, completion, algebra);
    }
}
