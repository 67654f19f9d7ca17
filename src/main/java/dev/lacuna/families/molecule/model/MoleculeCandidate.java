package dev.lacuna.families.molecule.model;

/**
 * One folded model.
 *
 * @param coordinates those of the joints
 * @param score the target function
 * @param sound whether no atoms overlap deeply, and no bond or plane is strained
 * @param satisfies whether nearly all restraints hold
 */
public record MoleculeCandidate(double[] coordinates, double score, boolean sound, boolean satisfies)
        implements Comparable<MoleculeCandidate> {

    /** The better comes first. */
    @Override
    public int compareTo(MoleculeCandidate other) {
        if (sound != other.sound) {
            return sound ? -1 : 1;
        }
        return satisfies != other.satisfies ? satisfies ? -1 : 1 : Double.compare(score, other.score);
    }
}
