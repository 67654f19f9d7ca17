package dev.lacuna.families.distance.model.network;

/** The function of a length in which its error is taken. As a loss, that error is squared. */
public enum Gauge implements RangeLoss {
    LENGTH,
    SQUARE,
    LOGARITHM;

    /** Added to a square, so that points that coincide have a gradient. */
    public static final double TINY = 1e-200;

    public double of(double length) {
        return this == LENGTH ? length : this == SQUARE ? length * length : Math.log(length);
    }

    /** The same, from the length's square. */
    public double ofSquare(double square) {
        return this == LENGTH ? Math.sqrt(square + TINY) : this == SQUARE ? square : Math.log(square + TINY) / 2;
    }

    /** The gradient of a reading of this gauge is this multiple of the vector between the ends. */
    public double slope(double reading) {
        return this == LENGTH ? 1 / reading : this == SQUARE ? 2 : Math.exp(-2 * reading);
    }

    @Override
    public double cost(double measured, double length, double weight) {
        double error = ofSquare(length * length) - of(measured);
        return weight * error * error;
    }

    @Override
    public double stiffness(double measured, double length, double weight) {
        return switch (this) {
            case LENGTH -> weight;
            case SQUARE -> weight * 2 * length * (length + measured);
            case LOGARITHM -> {
                double ratio = Math.sqrt(length * length + TINY) / measured;
                yield weight * (ratio == 1 ? 1 : Math.log(ratio) / (ratio - 1)) / (ratio * measured * measured);
            }
        };
    }
}
