package dev.lacuna.linalg;

/** Sums over flat arrays of equal length. Each adds in a fixed order, so its rounding never varies. */
public final class Vectors {

    private Vectors() {}

    public static double dot(double[] x, double[] y) {
        return dot(x, 0, y, 0, x.length);
    }

    /** The dot product of two slices. Four running sums let the processor overlap the additions. */
    public static double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            s0 += x[xFrom + i] * y[yFrom + i];
            s1 += x[xFrom + i + 1] * y[yFrom + i + 1];
            s2 += x[xFrom + i + 2] * y[yFrom + i + 2];
            s3 += x[xFrom + i + 3] * y[yFrom + i + 3];
        }
        for (; i < length; i++) {
            s0 += x[xFrom + i] * y[yFrom + i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** ‖x − y‖, over the length of x. */
    public static double distance(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double gap = x[i] - y[i];
            sum += gap * gap;
        }
        return Math.sqrt(sum);
    }

    /** The largest absolute value, or NaN if there is a NaN. Their bits are in the same order, and quicker to compare. */
    public static double maxAbs(double[] x) {
        long largest = 0;
        for (double value : x) {
            long size = Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
            if (size > largest) {
                largest = size;
            }
        }
        return Double.longBitsToDouble(largest);
    }

    public static boolean isFinite(double[] x) {
        return Double.isFinite(maxAbs(x));
    }

    /**
     * The power of two next below the largest absolute value, or 1 if there is none. Dividing by it rounds nothing.
     *
     * @throws NumericalException if a value is not finite
     */
    public static double powerOfTwoScale(double[] x) {
        double largest = maxAbs(x);
        if (!Double.isFinite(largest)) {
            throw new NumericalException("The matrix holds a value that is not finite");
        }
        return largest < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    }

    /** y ← y + alpha · x. */
    public static void addScaled(double alpha, double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            y[i] += alpha * x[i];
        }
    }

    /** x ← alpha · x. */
    public static void scale(double alpha, double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= alpha;
        }
    }
}
