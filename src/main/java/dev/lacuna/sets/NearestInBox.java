package dev.lacuna.sets;

/**
 * The proximal map, with step γ, of ½ Σ wᵢ(xᵢ − gᵢ)² within a box: P(x)ᵢ = clip((xᵢ + γwᵢgᵢ) / (1 + γwᵢ)). A
 * coordinate without a target has weight 0, and any finite g.
 */
public record NearestInBox(Box box, double[] target, double[] weight, double step) implements Projection {

    @Override
    public void project(double[] x, double[] out) {
        double[] lower = box.lower();
        double[] upper = box.upper();
        for (int i = 0; i < x.length; i++) {
            double pull = step * weight[i];
            out[i] = Math.min(Math.max((x[i] + pull * target[i]) / (1 + pull), lower[i]), upper[i]);
        }
    }
}
