package dev.lacuna.families.distance.polish;

import dev.lacuna.linalg.EigenSolver;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.linalg.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The plane that fits some weighted points best, in which their mirror images keep nearly the same distances. */
final class MirrorPlane {

    private final int dimension;
    private final EigenSolver eigenSolver;
    private final double[] first;
    private final double[] offset;
    private final double[] sum;
    private final double[] scatter;
    private final double[] normal;
    private double total;
    private double thinnest;
    private double widest;

    MirrorPlane(int dimension, LinearAlgebra algebra) {
        this.dimension = dimension;
        eigenSolver = algebra.eigenSolver(dimension);
        first = new double[dimension];
        offset = new double[dimension];
        sum = new double[dimension];
        scatter = new double[dimension * dimension];
        normal = new double[dimension];
    }

    void clear() {
        total = 0;
        thinnest = 0;
        Arrays.fill(sum, 0);
        Arrays.fill(scatter, 0);
    }

    void add(Matrix points, int point, double weight) {
        if (total == 0) {
            System.arraycopy(points.data(), point * dimension, first, 0, dimension);
        }
        total += weight;
        for (int a = 0; a < dimension; a++) {
            offset[a] = points.get(point, a) - first[a];
            sum[a] += weight * offset[a];
            for (int b = 0; b <= a; b++) {
                scatter[b * dimension + a] += weight * offset[a] * offset[b];
            }
        }
    }

    /** Fits the plane whose mirroring leaves the known axes alone, and says whether there is one. */
    boolean fit(IntPredicate known) {
        if (!(total > 0) || IntStream.range(0, dimension).allMatch(known)) {
            return false;
        }
        widest = 0;
        for (int a = 0; a < dimension; a++) {
            for (int b = 0; b <= a; b++) {
                double centred = scatter[b * dimension + a] - sum[a] * sum[b] / total;
                widest += a == b ? centred : 0;
                scatter[b * dimension + a] = known.test(a) || known.test(b) ? 0 : centred;
            }
        }
        for (int a = 0; a < dimension; a++) {
            scatter[a * dimension + a] += known.test(a) ? 1 + 2 * widest : 0;
        }
        thinnest = Math.max(0, eigenSolver.spectrum(scatter)[0]);
        eigenSolver.vectors(0, 1, normal);
        return true;
    }

    /** The weighted sum of the points' squared distances from the plane, or 0 if there is none. */
    double scatterAcross() {
        return thinnest;
    }

    /** The share of the points' variance that lies across the plane. */
    double thickness() {
        return widest > 0 ? thinnest / widest : 0;
    }

    /** The signed distance of a position from the plane. */
    double height(double[] position) {
        double height = 0;
        for (int a = 0; a < dimension; a++) {
            height += normal[a] * (position[a] - first[a] - sum[a] / total);
        }
        return height;
    }

    /** To first order, the sum of squared changes in a position's ranges, for weights of stiffness over length². */
    double strainOfMirroring(double[] position) {
        return 4 * height(position) * height(position) * thinnest;
    }

    double[] mirror(double[] position) {
        double[] image = position.clone();
        Vectors.addScaled(-2 * height(position), normal, image);
        return image;
    }
}
