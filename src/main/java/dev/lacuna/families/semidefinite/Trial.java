package dev.lacuna.families.semidefinite;

import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.methods.Driver;
import dev.lacuna.problem.SolverOptions;
import dev.lacuna.problem.Stage;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * An instance under way, with all that its solvers need.
 *
 * @param restore takes a point of the instance to the user's units
 * @param valid the check, in the user's units
 * @param lastIteration the driver's count at which this trial's share of the steps ends
 */
record Trial(
        Instance instance,
        LinearAlgebra algebra,
        Driver driver,
        SolverOptions options,
        Window window,
        UnaryOperator<Matrix> restore,
        Predicate<Matrix> valid,
        long lastIteration) {

    /** Whether the point would pass the check. */
    boolean accepts(Matrix point) {
        return valid.test(restore.apply(point));
    }

    boolean proceed() {
        return driver.proceed() && driver.iterations() < lastIteration;
    }

    /** Begins a step of a polish, if one is allowed. */
    boolean proceedToPolish() {
        boolean allowed = proceed();
        if (allowed) {
            driver.begin(Stage.POLISH);
        }
        return allowed;
    }

    void show(Supplier<Matrix> point) {
        window.show(() -> restore.apply(point.get()));
    }

    /** The same trial with at most so many more steps. */
    Trial limitedTo(long steps) {
        long last = driver.iterations() + Math.min(steps, lastIteration - driver.iterations());
        return new Trial(instance, algebra, driver, options, window, restore, valid, last);
    }

    /** Another question in the same coordinates. */
    Trial about(Instance other) {
        return new Trial(other, algebra, driver, options, window, restore, valid, lastIteration);
    }

    Trial judgedBy(Predicate<Matrix> check) {
        return new Trial(instance, algebra, driver, options, window, restore, check, lastIteration);
    }

    /** The same trial on {@link Instance#equilibrated}. */
    Trial equilibrated() {
        UnaryOperator<Matrix> back = point -> restore.apply(instance.fromEquilibrated(point));
        return new Trial(instance.equilibrated(), algebra, driver, options, window, back, valid, lastIteration);
    }
}
