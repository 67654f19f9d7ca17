package dev.lacuna.numerics.descent;

import dev.lacuna.linalg.Vectors;

/** The memory of L-BFGS: the last few steps s and changes of gradient y, which stand for an inverse Hessian. */
final class CurvaturePairs {

    /** A pair is kept only if the cosine between s and y is above this. */
    private static final double LEAST_COSINE = 1e-10;

    private final double[][] steps;
    private final double[][] changes;
    private final double[] products;
    private final double[] shares;
    private final double[] image;
    private int held;
    private int next;

    CurvaturePairs(int length, int memory) {
        steps = new double[memory + 1][length];
        changes = new double[memory + 1][length];
        products = new double[memory + 1];
        shares = new double[memory + 1];
        image = new double[length];
    }

    boolean isEmpty() {
        return held == 0;
    }

    void forget() {
        held = 0;
    }

    /** Keeps a step if the function curves upward along it, and says whether it does. */
    boolean learn(double[] from, double[] to, double[] gradientFrom, double[] gradientTo) {
        double[] step = steps[next];
        double[] change = changes[next];
        for (int i = 0; i < step.length; i++) {
            step[i] = to[i] - from[i];
            change[i] = gradientTo[i] - gradientFrom[i];
        }
        products[next] = Vectors.dot(step, change);
        if (!(products[next] > LEAST_COSINE * Vectors.norm(step) * Vectors.norm(change))) {
            return false;
        }
        next = (next + 1) % steps.length;
        held = Math.min(held + 1, steps.length - 1);
        return true;
    }

    /** v ← Hv by the two-loop recursion, from a first guess at H. */
    void apply(double[] vector, InverseHessian guess) {
        for (int age = 1; age <= held; age++) {
            int k = slot(age);
            shares[k] = Vectors.dot(steps[k], vector) / products[k];
            Vectors.addScaled(-shares[k], changes[k], vector);
        }
        double scale = 1;
        if (held > 0 && !guess.scaled()) {
            scale = products[slot(1)] / guess.form(changes[slot(1)], image);
        }
        guess.apply(vector, image);
        for (int i = 0; i < vector.length; i++) {
            vector[i] = scale * image[i];
        }
        for (int age = held; age >= 1; age--) {
            int k = slot(age);
            Vectors.addScaled(shares[k] - Vectors.dot(changes[k], vector) / products[k], steps[k], vector);
        }
    }

    private int slot(int age) {
        return Math.floorMod(next - age, steps.length);
    }
}
