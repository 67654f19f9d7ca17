package dev.lacuna.sets;

/**
 * The map (1 − κ) · ρP(x) + κx. Where P projects on a set C whose points all have one norm, this is the proximal map of
 * (1 − κ) / 2κ times the squared distance to ρC. As the second map of Douglas–Rachford, κ makes the iterate forget, and ρ
 * below 1 wears down the signs that nothing supports.
 *
 * @param radius ρ
 * @param slack κ, from 0 up to but not including 1
 */
public record Softened(Projection set, double radius, double slack) implements Projection {

    @Override
    public void project(double[] x, double[] out) {
        set.project(x, out);
        double pull = (1 - slack) * radius;
        for (int i = 0; i < x.length; i++) {
            out[i] = pull * out[i] + slack * x[i];
        }
    }
}
