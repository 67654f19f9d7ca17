package dev.lacuna.families.distance.model;

import java.util.Arrays;

/**
 * Errors in bins a few percent wide, so that fitting a law to them costs the same however many they are.
 *
 * @param errors the signed root mean square of each bin that has any, ascending
 * @param counts how many each holds
 */
record ErrorHistogram(double[] errors, int[] counts, int total) {

    /** A bin is told by a size's exponent and this many leading bits. */
    private static final int BITS = 5;

    /** Sizes beyond these share the first and the last bin of their side. */
    private static final int FIRST = leadingBits(0x1p-18);

    private static final int LAST = leadingBits(0x1p14);
    private static final int EACH_SIDE = LAST - FIRST + 1;

    private static int leadingBits(double size) {
        return (int) (Double.doubleToRawLongBits(size) >>> (52 - BITS));
    }

    static ErrorHistogram of(double[] errors) {
        int[] counts = new int[2 * EACH_SIDE];
        double[] squares = new double[counts.length];
        for (double error : errors) {
            int step = Math.min(LAST, Math.max(FIRST, leadingBits(Math.abs(error)))) - FIRST;
            int negative = (int) (Double.doubleToRawLongBits(error) >> 63);
            int bin = EACH_SIDE + (step ^ negative);
            counts[bin]++;
            squares[bin] += error * error;
        }
        int used = 0;
        for (int bin = 0; bin < counts.length; bin++) {
            if (counts[bin] > 0) {
                squares[used] = (bin < EACH_SIDE ? -1 : 1) * Math.sqrt(squares[bin] / counts[bin]);
                counts[used++] = counts[bin];
            }
        }
        return new ErrorHistogram(Arrays.copyOf(squares, used), Arrays.copyOf(counts, used), errors.length);
    }

    /** How many errors are beyond this size on the side of this sign. */
    int beyond(int side, double size) {
        int count = 0;
        for (int bin = 0; bin < errors.length; bin++) {
            count += side * errors[bin] > size ? counts[bin] : 0;
        }
        return count;
    }

    /** The size of the error that is at this place, from 1, counted from the far end of a side. */
    double fromEnd(int side, int place) {
        int bin = side > 0 ? errors.length - 1 : 0;
        for (int seen = counts[bin]; seen < place; seen += counts[bin]) {
            bin -= side;
        }
        return side * errors[bin];
    }
}
