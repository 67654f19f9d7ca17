package dev.lacuna.sets;

/** Each coordinate lies in its own interval, which may be a point or unbounded: P(x)ᵢ = min(max(xᵢ, lowerᵢ), upperᵢ). */
public record Box(double[] lower, double[] upper) implements Projection {

    @Override
    public void project(double[] x, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = Math.min(Math.max(x[i], lower[i]), upper[i]);
        }
    }
}
