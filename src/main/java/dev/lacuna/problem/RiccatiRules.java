package dev.lacuna.problem;

import dev.lacuna.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.jspecify.annotations.Nullable;

/** What the four matrices of a Riccati equation must satisfy. */
final class RiccatiRules {

    private final Faults faults;
    private final List<Warning> warnings;

    RiccatiRules(Faults faults, List<Warning> warnings) {
        this.faults = faults;
        this.warnings = warnings;
    }

    /**
     * The order of X.
     *
     * @param cellField the field in which cells of X were given, if any were
     */
    static int order(@Nullable RiccatiSystem system, @Nullable String cellField) {
        if (system == null) {
            throw InvalidProblemException.wrong("/riccati", "riccati is missing. Give it as {a, b, q, r}.");
        }
        if (cellField != null) {
            throw InvalidProblemException.wrong(
                    "/" + cellField,
                    "riccati cannot use " + cellField + ", since the equation fixes every cell. Leave it out.");
        }
        return system.a().rows();
    }

    /** The system with Q and R exactly symmetric. */
    RiccatiSystem settle(RiccatiSystem system) {
        int states = system.a().rows();
        int inputs = Math.max(1, system.b().columns());
        checkShape("a", system.a(), states, states, "square");
        checkShape("b", system.b(), states, inputs, "a row for each row of a");
        checkShape("q", system.q(), states, states, "the shape of a");
        checkShape("r", system.r(), inputs, inputs, "a row and a column for each column of b");
        faults.throwIfAny();
        RiccatiSystem settled =
                new RiccatiSystem(system.a(), system.b(), symmetric("q", system.q()), symmetric("r", system.r()));
        if (!isPositiveDefinite(settled.r())) {
            faults.add("/riccati/r", "riccati.r must be positive definite. Give every input a cost above 0.");
        }
        return settled;
    }

    private void checkShape(String name, Matrix matrix, int rows, int columns, String reason) {
        if (matrix.rows() != rows || matrix.columns() != columns) {
            faults.add(
                    "/riccati/" + name,
                    "riccati." + name + " is " + matrix.rows() + " by " + matrix.columns() + ", but must be " + rows
                            + " by " + columns + ": " + reason + ".");
        } else if (!Arrays.stream(matrix.data()).allMatch(Double::isFinite)) {
            faults.add("/riccati/" + name, "riccati." + name + " holds a number that is not finite. Give every cell.");
        }
    }

    private Matrix symmetric(String name, Matrix given) {
        for (int i = 0; i < given.rows(); i++) {
            for (int j = 0; j < i; j++) {
                double scale = Math.sqrt(Math.abs(given.get(i, i))) * Math.sqrt(Math.abs(given.get(j, j)));
                if (!Rounding.explains(given.get(i, j), given.get(j, i), scale)) {
                    faults.add(
                            "/riccati/" + name + "/" + i + "/" + j,
                            "riccati." + name + " must be symmetric, but " + Faults.cell(Labels.NONE, i, j) + " holds "
                                    + Faults.show(given.get(i, j)) + " and its mirror holds "
                                    + Faults.show(given.get(j, i)) + ". Make them agree.");
                }
            }
        }
        if (given.equals(given.transpose())) {
            return given;
        }
        warnings.add(new Warning(
                Warning.SYMMETRISED, "The triangles of riccati." + name + " differed by rounding, and were averaged."));
        Matrix averaged = given.copy();
        averaged.symmetrise();
        return averaged;
    }

    private static boolean isPositiveDefinite(Matrix matrix) {
        double[][] rows = new double[matrix.rows()][];
        Arrays.setAll(rows, matrix::row);
        try {
            return new CholeskyDecomposition(new Array2DRowRealMatrix(rows, false), 0, 0)
                            .getL()
                            .getEntry(0, 0)
                    > 0;
        } catch (MathIllegalArgumentException e) {
            return false;
        }
    }
}
