package dev.lacuna.problem;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Which kind may use which field and objective. A field at its default says nothing, and is never refused. */
final class KindRules {

    private final Problem problem;
    private final Constraint constraint;
    private final Faults faults;

    KindRules(Problem problem, Faults faults) {
        this.problem = problem;
        this.constraint = problem.constraint();
        this.faults = faults;
    }

    void check() {
        checkFields();
        Objective objective = problem.objective();
        if (suits(objective, constraint)) {
            checkObjective(objective);
        } else {
            String suitable = Arrays.stream(Objective.values())
                    .filter(other -> suits(other, constraint))
                    .map(Objective::id)
                    .collect(Collectors.joining(", "));
            faults.add(
                    "/objective",
                    "objective " + objective.id() + " has no meaning for " + constraint.id() + ", which takes "
                            + suitable + ".");
        }
    }

    private void checkFields() {
        Predicate<Constraint> distance = kind -> kind == Constraint.DISTANCE;
        only("rank", problem.rank() != null, KindRules::hasRank);
        only(
                "epsilon",
                problem.epsilon() != null && problem.epsilon() != 0,
                kind -> hasRank(kind) || kind.stochastic());
        only("minEigenvalue", problem.minEigenvalue() != 0, Constraint::semidefinite);
        only("keepDiagonal", problem.keepDiagonal(), kind -> kind == Constraint.PSD);
        only("decimals", problem.decimals() != null, kind -> kind.semidefinite() || kind.stochastic());
        only("rowSums", problem.rowSums() != null, kind -> kind.stochastic() && kind != Constraint.COLUMN_STOCHASTIC);
        only(
                "columnSums",
                problem.columnSums() != null,
                kind -> kind.stochastic() && kind != Constraint.ROW_STOCHASTIC);
        only("squared", problem.squared(), distance);
        only("anchors", !problem.anchors().isEmpty(), distance);
        only("reference", problem.reference() != null, distance);
        only("atomRecords", !problem.atomRecords().isEmpty(), distance);
        only("shrinkage", problem.shrinkage() != null, kind -> kind == Constraint.LOW_RANK);
        only("riccati", problem.riccati() != null, kind -> kind == Constraint.RICCATI);
    }

    private void checkObjective(Objective objective) {
        boolean lowRank = constraint == Constraint.LOW_RANK;
        if (problem.keepDiagonal() && constraint == Constraint.PSD && objective != Objective.NEAREST) {
            needsNearest("keepDiagonal");
        }
        if (problem.shrinkage() != null && lowRank && objective != Objective.NEAREST) {
            needsNearest("shrinkage");
        }
        if (lowRank && objective == Objective.FEASIBLE && problem.rank() == null) {
            faults.add(
                    "/rank", "low-rank needs a rank. Give one, or use objective min-rank, or nearest for noisy data.");
        }
        if (objective == Objective.MAX_DETERMINANT && problem.rank() != null && problem.rank() < problem.rows()) {
            faults.add("/rank", "Below full rank every determinant is 0. Leave out rank or objective max-determinant.");
        }
        if (objective == Objective.MAX_DETERMINANT && constraint == Constraint.PSD) {
            checkDiagonalIsBounded();
        }
    }

    private void checkDiagonalIsBounded() {
        for (int i = 0; i < problem.rows(); i++) {
            int k = problem.cells().find(i, i);
            if (k < 0 || problem.most(k) == Double.POSITIVE_INFINITY) {
                faults.add(
                        "/objective",
                        "max-determinant needs the whole diagonal, or the determinant has no limit. Give the diagonal"
                                + " cell of row " + problem.labels().row(i) + ", or use objective feasible.");
                return;
            }
        }
    }

    private void needsNearest(String field) {
        faults.add(
                "/" + field, field + " applies only with objective nearest. Ask for that, or leave " + field + " out.");
    }

    private void only(String field, boolean given, Predicate<Constraint> users) {
        if (given && !users.test(constraint)) {
            String kinds = Arrays.stream(Constraint.values())
                    .filter(users)
                    .map(Constraint::id)
                    .collect(Collectors.joining(", "));
            faults.add(
                    "/" + field,
                    constraint.id() + " cannot use " + field + ", which is for " + kinds + ". Leave it out.");
        }
    }

    private static boolean hasRank(Constraint kind) {
        return kind.semidefinite() || kind == Constraint.DISTANCE || kind == Constraint.LOW_RANK;
    }

    private static boolean suits(Objective objective, Constraint kind) {
        return switch (objective) {
            case FEASIBLE -> true;
            case MAX_DETERMINANT -> kind.semidefinite();
            case NEAREST -> hasRank(kind) || kind.stochastic();
            case MIN_RANK -> hasRank(kind);
        };
    }
}
