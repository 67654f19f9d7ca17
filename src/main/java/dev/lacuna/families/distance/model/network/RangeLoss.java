package dev.lacuna.families.distance.model.network;

/** What it costs that a pair's length is not what was measured. */
public interface RangeLoss {

    /** It is weight · error² where the error is small. */
    double cost(double measured, double length, double weight);

    /** The weight of a plain spring that pulls as hard at this length: cost′ / 2(length − measured). */
    double stiffness(double measured, double length, double weight);

    /** Whether an error this large counts for next to nothing. */
    default boolean discounts(double measured, double length, double weight) {
        return false;
    }

    /** Cauchy's loss, c² log(1 + weight · error² / c²), with c a small multiple of the noise. A range is far
     * likelier to be too long than too short, so for a short one c² is doubled.
     */
    record Cauchy(double noise) implements RangeLoss {

        /** With c this many deviations, normal errors lose 7 % of their information. */
        private static final double WIDTH = 2;

        private static final double OUTLYING = 4;

        /** 1 / c², for a range that is too long. */
        public double sharpness() {
            return 1 / (WIDTH * WIDTH * noise * noise);
        }

        @Override
        public double cost(double measured, double length, double weight) {
            double sharpness = length > measured ? sharpness() / 2 : sharpness();
            return Math.log(1 + sharpness * weight * (length - measured) * (length - measured)) / sharpness;
        }

        @Override
        public double stiffness(double measured, double length, double weight) {
            double sharpness = length > measured ? sharpness() / 2 : sharpness();
            return weight / (1 + sharpness * weight * (length - measured) * (length - measured));
        }

        @Override
        public boolean discounts(double measured, double length, double weight) {
            return weight * (length - measured) * (length - measured) > OUTLYING * OUTLYING * noise * noise;
        }
    }
}
