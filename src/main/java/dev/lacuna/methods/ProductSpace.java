package dev.lacuna.methods;

import dev.lacuna.sets.Projection;
import java.util.Arrays;
import java.util.List;

/**
 * Douglas–Rachford on any number of sets, with one copy of x for each. The first projection averages the copies, and
 * the second projects each copy on its own set.
 */
final class ProductSpace implements Splitting {

    private final List<? extends Projection> sets;
    private final int length;
    private final double[] mean;
    private final double[] copy;
    private final double[] image;
    private final DouglasRachford inner;

    ProductSpace(List<? extends Projection> sets, double relaxation, double[] start) {
        this.sets = List.copyOf(sets);
        length = start.length;
        mean = start.clone();
        copy = new double[length];
        image = new double[length];
        double[] copies = new double[Math.multiplyExact(sets.size(), length)];
        spread(copies);
        inner = new DouglasRachford(this::average, this::projectEach, relaxation, copies);
    }

    private void average(double[] x, double[] out) {
        Arrays.fill(mean, 0);
        for (int at = 0; at < x.length; at += length) {
            for (int i = 0; i < length; i++) {
                mean[i] += x[at + i];
            }
        }
        for (int i = 0; i < length; i++) {
            mean[i] /= sets.size();
        }
        spread(out);
    }

    private void spread(double[] out) {
        for (int at = 0; at < out.length; at += length) {
            System.arraycopy(mean, 0, out, at, length);
        }
    }

    private void projectEach(double[] x, double[] out) {
        for (int k = 0; k < sets.size(); k++) {
            System.arraycopy(x, k * length, copy, 0, length);
            sets.get(k).project(copy, image);
            System.arraycopy(image, 0, out, k * length, length);
        }
    }

    @Override
    public double step() {
        return inner.step();
    }

    @Override
    public double[] shadow() {
        return mean;
    }

    @Override
    public double[] counterpart() {
        return inner.counterpart();
    }

    @Override
    public double[] state() {
        return inner.state();
    }
}
