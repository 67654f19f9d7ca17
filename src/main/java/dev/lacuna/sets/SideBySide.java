package dev.lacuna.sets;

/** The product of two sets: the first has the leading coordinates, and the second the rest. Each is projected alone. */
public final class SideBySide implements Projection {

    private final Projection[] sets;
    private final double[][] parts;
    private final double[][] images;

    public SideBySide(Projection first, int firstLength, Projection second, int secondLength) {
        sets = new Projection[] {first, second};
        parts = new double[][] {new double[firstLength], new double[secondLength]};
        images = new double[][] {new double[firstLength], new double[secondLength]};
    }

    @Override
    public void project(double[] x, double[] out) {
        int from = 0;
        for (int k = 0; k < sets.length; k++) {
            System.arraycopy(x, from, parts[k], 0, parts[k].length);
            sets[k].project(parts[k], images[k]);
            System.arraycopy(images[k], 0, out, from, parts[k].length);
            from += parts[k].length;
        }
    }
}
