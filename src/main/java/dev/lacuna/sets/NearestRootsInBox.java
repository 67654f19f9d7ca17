package dev.lacuna.sets;

/**
 * The proximal map, with step γ, of Σ wᵢ(√xᵢ − gᵢ)² within a box, which fits squared distances to plain ones. Each term
 * is convex, and P(x)ᵢ = clip(t²) for the largest root t of t³ + (γwᵢ − xᵢ)t − γwᵢgᵢ. A coordinate without a target has
 * weight 0, and any finite g.
 */
public record NearestRootsInBox(Box box, double[] target, double[] weight, double step) implements Projection {

    private static final int MOST_NEWTON_STEPS = 100;

    @Override
    public void project(double[] x, double[] out) {
        for (int i = 0; i < x.length; i++) {
            double free = weight[i] > 0 ? pulled(x[i], target[i], step * weight[i]) : x[i];
            out[i] = Math.min(Math.max(free, box.lower()[i]), box.upper()[i]);
        }
    }

    /** Newton's method from above the root, where the cubic is convex and rises, so that every step falls. */
    private static double pulled(double square, double length, double pull) {
        if (length == 0) {
            return Math.max(0, square - pull);
        }
        double root = Math.max(length, Math.sqrt(Math.max(0, square)));
        for (int steps = 0; steps < MOST_NEWTON_STEPS; steps++) {
            double next = (2 * root * root * root + pull * length) / (3 * root * root + pull - square);
            if (!(next < root)) {
                break;
            }
            root = next;
        }
        return root * root;
    }
}
