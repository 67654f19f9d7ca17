package dev.lacuna.families.distance;

import dev.lacuna.linalg.Vectors;

/** The memory of L-BFGS: the last few steps s and changes of gradient y, which stand for an inverse Hessian. */
final class Curvature {

    static final int MEMORY = 6;

    /** A pair is kept only if the cosine between s and y is above this. */
    private static final double LEAST_COSINE = 1e-10;

    private final double[][] steps;
    private final double[][] changes;
    private final double[] products = new double[MEMORY + 1];
    private final double[] shares = new double[MEMORY + 1];
    private int held;
    private int next;

    Curvature(int length) {
        steps = new double[MEMORY + 1][length];
        changes = new double[MEMORY + 1][length];
    }

    boolean isEmpty() {
        return held == 0;
    }

    void forget() {
        held = 0;
    }

    void learn(double[] from, double[] to, double[] gradientFrom, double[] gradientTo) {
        double[] step = steps[next];
        double[] change = changes[next];
        for (int i = 0; i < step.length; i++) {
            step[i] = to[i] - from[i];
            change[i] = gradientTo[i] - gradientFrom[i];
        }
        products[next] = Vectors.dot(step, change);
        if (products[next] > LEAST_COSINE * Vectors.norm(step) * Vectors.norm(change)) {
            next = (next + 1) % steps.length;
            held = Math.min(held + 1, MEMORY);
        }
    }

    /** v ← Hv by the two-loop recursion, from a first guess at H. */
    void apply(double[] vector, Preconditioner guess) {
        for (int age = 1; age <= held; age++) {
            int k = slot(age);
            shares[k] = Vectors.dot(steps[k], vector) / products[k];
            Vectors.addScaled(-shares[k], changes[k], vector);
        }
        guess.apply(vector, held == 0 ? 1 : guess.scale(changes[slot(1)], products[slot(1)]));
        for (int age = held; age >= 1; age--) {
            int k = slot(age);
            Vectors.addScaled(shares[k] - Vectors.dot(changes[k], vector) / products[k], steps[k], vector);
        }
    }

    private int slot(int age) {
        return Math.floorMod(next - age, steps.length);
    }
}
