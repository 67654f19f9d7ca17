package dev.lacuna.methods;

import dev.lacuna.problem.Method;
import dev.lacuna.sets.Projection;
import java.util.List;

/** Sets up a method on two or more sets. The set of the known entries goes first. */
public final class Splittings {

    private Splittings() {}

    /**
     * Only Douglas–Rachford takes a proximal map in place of a projection. Dykstra finds the point nearest to
     * {@code start}, and takes no relaxation.
     */
    public static Splitting of(Method method, List<? extends Projection> sets, double relaxation, double[] start) {
        return switch (method) {
            case DOUGLAS_RACHFORD ->
                sets.size() == 2
                        ? new DouglasRachford(sets.get(0), sets.get(1), relaxation, start)
                        : new ProductSpace(sets, relaxation, start);
            case CYCLIC_PROJECTIONS -> new CyclicProjections(sets, relaxation, start);
            case DYKSTRA -> new Dykstra(sets, start);
            case CYCLIC_DOUGLAS_RACHFORD -> new CyclicDouglasRachford(sets, relaxation, start);
        };
    }
}
