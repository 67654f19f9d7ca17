package dev.lacuna.families.molecule.polish;

import dev.lacuna.families.molecule.model.Conformation;
import dev.lacuna.families.molecule.model.MoleculeCandidate;
import dev.lacuna.families.molecule.model.MoleculeModel;
import dev.lacuna.families.molecule.polish.AllowedTorsions.Backbone;
import dev.lacuna.families.molecule.polish.TargetFunction.Bias;
import dev.lacuna.families.molecule.polish.TargetFunction.Phase;
import dev.lacuna.methods.Driver;
import dev.lacuna.numerics.descent.Lbfgs;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Takes one model to a minimum of the target function, by L-BFGS over its joints. It serves one thread. */
public final class TorsionDescent {

    private static final int EARLY_STEPS = 60;
    private static final int SETTLING_STEPS = 400;

    /** The most steps of {@link #rough} and {@link #settle} together. */
    public static final int MOST_STEPS = 2 * EARLY_STEPS + SETTLING_STEPS;

    /** A phase ends once a dozen steps have gained less than this, in Å² for each residue. */
    private static final double EARLY_GAIN = 0.01;

    private static final double SETTLING_GAIN = 0.0015;

    /** What the preconditioner adds for a torsion's own stiffness, and for a plane's. */
    private static final double DAMPING = 5;

    private static final double PLANE_DAMPING = 50;
    private static final int STEPS_PER_FACTORING = 4;
    private static final int MEMORY = 8;
    private static final double LONGEST_MOVE = 0.5;

    /** How many random turns are tried on loose residues: on each, and in all. */
    private static final int DRAWS = 3;

    private static final int MOST_DRAWS = 150;

    /** A random turn is kept if it costs less than this. */
    private static final double AFFORDABLE = 2;

    /** The height of the pull on a loose torsion toward a random value. */
    private static final double WHIM = 1;

    private final MoleculeModel model;
    private final Conformation conformation;
    private final TargetFunction target;
    private final ArticulatedInertia inertia;
    private final double[] coordinates;
    private final Lbfgs descent;
    private final List<Backbone> loose;

    public TorsionDescent(MoleculeModel model, double[] start) {
        this.model = model;
        coordinates = start.clone();
        conformation = model.conformation();
        target = new TargetFunction(model, conformation);
        double[] diagonal = new double[coordinates.length];
        Arrays.setAll(diagonal, k -> model.isFlat(k) ? PLANE_DAMPING : DAMPING);
        inertia = new ArticulatedInertia(model.tree, diagonal);
        descent = new Lbfgs(target, coordinates, MEMORY, inertia);
        descent.limitMoves(LONGEST_MOVE);
        loose = target.torsions.backbone().stream()
                .filter(residue -> model.loose.get(residue.residue()))
                .toList();
    }

    /**
     * The first phase. Every start is alike where the data say nothing, which would pass for order. So each loose
     * residue is drawn toward a random φ and ψ, which a loop can follow only as far as its ends allow.
     *
     * @return the value reached
     */
    public double rough(SplittableRandom random, Driver driver) {
        double[] wished = coordinates.clone();
        loose.forEach(residue -> residue.draw(random, wished));
        target.enter(Phase.ROUGH, (angles, positions, byJoint, byPosition) -> {
            double sum = 0;
            for (Backbone residue : loose) {
                sum += whim(residue.phi(), angles, wished, byJoint) + whim(residue.psi(), angles, wished, byJoint);
            }
            return sum;
        });
        descend(EARLY_STEPS, EARLY_GAIN, driver);
        target.enter(Phase.ROUGH, Bias.NONE);
        return swing(random, driver);
    }

    private static double whim(int joint, double[] angles, double[] wished, double[] gradient) {
        gradient[joint] += WHIM * Math.sin(angles[joint] - wished[joint]);
        return WHIM * (1 - Math.cos(angles[joint] - wished[joint]));
    }

    /** Gives loose residues random torsions outright, wherever that breaks nothing: in tails and linkers. */
    private double swing(SplittableRandom random, Driver driver) {
        double[] gradient = new double[coordinates.length];
        double value = target.evaluate(coordinates, gradient);
        int draws = Math.min(MOST_DRAWS, DRAWS * loose.size());
        for (int draw = 0; draw < draws && !driver.interrupted(); draw++) {
            double[] trial = coordinates.clone();
            loose.get(draws < MOST_DRAWS ? draw % loose.size() : random.nextInt(loose.size()))
                    .draw(random, trial);
            double reached = target.evaluate(trial, gradient);
            if (reached < value + AFFORDABLE) {
                value = reached;
                System.arraycopy(trial, 0, coordinates, 0, trial.length);
            }
        }
        return value;
    }

    /** The other two phases. */
    public MoleculeCandidate settle(Driver driver) {
        return settleUnder(Bias.NONE, driver);
    }

    /** Settles with each atom on a spring, of its own stiffness, to a given place. */
    public MoleculeCandidate settleNear(double[] places, double[] stiffness, Driver driver) {
        Bias springs = (angles, positions, byJoint, byPosition) -> {
            double sum = 0;
            for (int i = 0; i < positions.length; i++) {
                double gap = positions[i] - places[i];
                sum += stiffness[i / 3] * gap * gap;
                byPosition[i] += 2 * stiffness[i / 3] * gap;
            }
            return sum;
        };
        return settleUnder(springs, driver);
    }

    private MoleculeCandidate settleUnder(Bias bias, Driver driver) {
        target.enter(Phase.SOFT, bias);
        descend(EARLY_STEPS, EARLY_GAIN, driver);
        target.enter(Phase.SETTLING, bias);
        descend(SETTLING_STEPS, SETTLING_GAIN, driver);
        return target.judge(coordinates);
    }

    /** The residual that it reports is the target function for each residue. */
    private void descend(int mostSteps, double leastGain, Driver driver) {
        int residues = model.molecule.residues().size();
        descent.restart();
        for (int step = 0; step < mostSteps && driver.proceed(); step++) {
            if (descent.levelledOff(leastGain * residues / (Math.abs(descent.value()) + 1e-12))) {
                return;
            }
            if (step % STEPS_PER_FACTORING == 0) {
                inertia.factor(conformation);
            }
            descent.step();
            driver.step(Math.abs(descent.value()) / residues);
        }
    }

    /** The atoms' present positions, in a new array. */
    public double[] positions() {
        return model.positions(coordinates);
    }
}
