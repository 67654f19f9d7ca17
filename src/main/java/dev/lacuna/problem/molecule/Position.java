package dev.lacuna.problem.molecule;

/** A point or a direction in space, for work that is not in an inner loop. */
public record Position(double x, double y, double z) {

    /** One atom of an array that holds x, y and z of each in turn. */
    public static Position of(double[] coordinates, int atom) {
        return new Position(coordinates[3 * atom], coordinates[3 * atom + 1], coordinates[3 * atom + 2]);
    }

    /** The dihedral angle of four atoms in radians, from −π to π: positive if d lies clockwise of a, seen from b. */
    public static double dihedral(double[] coordinates, int a, int b, int c, int d) {
        Position first = of(coordinates, b).minus(of(coordinates, a));
        Position axis = of(coordinates, c).minus(of(coordinates, b));
        Position far = axis.cross(of(coordinates, d).minus(of(coordinates, c)));
        return Math.atan2(axis.length() * first.dot(far), first.cross(axis).dot(far));
    }

    public static double distance(double[] coordinates, int a, int b) {
        return of(coordinates, a).distance(of(coordinates, b));
    }

    public static Position centroid(double[] coordinates, int[] atoms) {
        Position centre = new Position(0, 0, 0);
        for (int atom : atoms) {
            centre = centre.plus(1.0 / atoms.length, of(coordinates, atom));
        }
        return centre;
    }

    public void store(double[] coordinates, int atom) {
        coordinates[3 * atom] = x;
        coordinates[3 * atom + 1] = y;
        coordinates[3 * atom + 2] = z;
    }

    public Position plus(double times, Position other) {
        return new Position(x + times * other.x, y + times * other.y, z + times * other.z);
    }

    public Position minus(Position other) {
        return plus(-1, other);
    }

    public double dot(Position other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Position cross(Position other) {
        return new Position(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public double distance(Position other) {
        return minus(other).length();
    }

    public Position unit() {
        double length = length();
        return new Position(x / length, y / length, z / length);
    }
}
