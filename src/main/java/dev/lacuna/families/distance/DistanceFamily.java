package dev.lacuna.families.distance;

import dev.lacuna.families.*;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.methods.Limits;
import dev.lacuna.problem.*;

/** Euclidean distance matrices, and the points behind them. Not built yet: every problem is refused. */
public final class DistanceFamily implements Family {
    @Override
    public void validate(Problem problem) {
        throw notBuilt();
    }

    @Override
    public Limits defaultLimits(Problem problem) {
        throw notBuilt();
    }

    @Override
    public long memoryBytes(Problem problem) {
        throw notBuilt();
    }

    @Override
    public Outcome solve(Problem problem, Context context) {
        throw notBuilt();
    }

    @Override
    public Verdict check(Problem problem, Completion completion, LinearAlgebra algebra) {
        throw notBuilt();
    }

    private static InvalidProblemException notBuilt() {
        return InvalidProblemException.wrong("/constraint", "This constraint is not built yet.");
    }
}
