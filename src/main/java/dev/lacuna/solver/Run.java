package dev.lacuna.solver;

import dev.lacuna.families.Context;
import dev.lacuna.families.Family;
import dev.lacuna.families.Outcome;
import dev.lacuna.families.Verdict;
import dev.lacuna.methods.Driver;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.FieldValues;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Objective;
import dev.lacuna.problem.Optimality;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.Reason;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Status;
import dev.lacuna.problem.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of a family, and the only place where a result is called solved. */
final class Run {

    private Run() {}

    static Result of(Family family, Problem problem, Context context) {
        Outcome outcome = family.solve(problem, context);
        Driver driver = context.driver();
        Completion completion = outcome.completion();
        List<Warning> warnings = new ArrayList<>(problem.warnings());
        warnings.addAll(family.warnings(problem));
        warnings.addAll(outcome.warnings());
        Map<Measure, Double> check = new EnumMap<>(Measure.class);
        check.putAll(outcome.measures());

        boolean solved = false;
        boolean optimal = false;
        FieldValues fields = outcome.fields();
        if (completion != null) {
            Verdict verdict = context.checkLast(completion);
            check.putAll(verdict.measures());
            fields = fields.with(verdict.fields());
            warnings.addAll(verdict.warnings());
            optimal = verdict.optimal();
            solved = outcome.converged() && verdict.valid() && problem.solver().tolerance() > 0;
            if (outcome.converged() && !verdict.valid()) {
                warnings.add(new Warning(
                        Warning.CHECK_FAILED,
                        "The run ended on a matrix that fails its check. " + String.join(" ", verdict.faults())));
            }
            completion = solved || completion.isFinite() ? completion.withoutWitnesses() : null;
        }
        check.values().removeIf(value -> !Double.isFinite(value));
        driver.finish(completion, check.getOrDefault(Measure.RELATIVE_ERROR_DB, Double.NaN));

        Status status = status(outcome, solved, driver.stop());
        Objective objective = Objects.requireNonNullElse(outcome.objective(), problem.objective());
        return new Result(
                status,
                status == Status.UNSOLVED ? reason(driver.stop()) : null,
                objective,
                solved ? optimality(objective, optimal) : null,
                completion,
                outcome.rank(),
                driver.iterations(),
                driver.seconds(),
                driver.stages(),
                Collections.unmodifiableMap(check),
                completion != null && objective.moves() ? Changes.largest(problem, completion) : List.of(),
                List.copyOf(warnings),
                status == Status.INFEASIBLE ? outcome.conflict() : null,
                null,
                fields);
    }

    private static Status status(Outcome outcome, boolean solved, Driver.@Nullable Stop stop) {
        if (solved) {
            return Status.SOLVED;
        } else if (outcome.conflict() != null) {
            return Status.INFEASIBLE;
        }
        return stop == Driver.Stop.CANCELLED ? Status.CANCELLED : Status.UNSOLVED;
    }

    private static Reason reason(Driver.@Nullable Stop stop) {
        if (stop == Driver.Stop.ITERATION_LIMIT) {
            return Reason.ITERATION_LIMIT;
        }
        return stop == Driver.Stop.TIME_LIMIT ? Reason.TIME_LIMIT : Reason.STALLED;
    }

    private static @Nullable Optimality optimality(Objective objective, boolean proven) {
        if (objective == Objective.FEASIBLE || objective == Objective.IMPUTE || objective == Objective.STABILISING) {
            return null;
        }
        return proven ? Optimality.GLOBAL : Optimality.LOCAL;
    }
}
