package dev.lacuna.sets;

/**
 * The sign matrices with H + Hᵀ = 2I. The diagonal is 1, and above it Hᵢⱼ = −Hⱼᵢ = sign(Xᵢⱼ − Xⱼᵢ).
 *
 * @param known ±1 where a cell is given and 0 elsewhere. Only the cells above the diagonal are read
 */
public record SkewSigns(int order, double[] known) implements Projection {

    @Override
    public void project(double[] x, double[] out) {
        for (int i = 0; i < order; i++) {
            out[i * order + i] = 1;
            for (int j = i + 1; j < order; j++) {
                double sign = Signs.choose(known[i * order + j], x[i * order + j] - x[j * order + i]);
                out[i * order + j] = sign;
                out[j * order + i] = -sign;
            }
        }
    }
}
