package dev.lacuna.solver;

/** A set of well-mixed 64-bit hashes that stops growing at a given size. */
final class Fingerprints {

    private final int most;
    private long[] slots = new long[64];
    private int size;

    Fingerprints(int most) {
        this.most = most;
    }

    void add(long fingerprint) {
        // Zero marks an empty slot.
        if (size < most && insert(slots, fingerprint == 0 ? 1 : fingerprint) && ++size > slots.length / 2) {
            long[] larger = new long[2 * slots.length];
            for (long held : slots) {
                if (held != 0) {
                    insert(larger, held);
                }
            }
            slots = larger;
        }
    }

    int size() {
        return size;
    }

    private static boolean insert(long[] table, long value) {
        int at = (int) value & (table.length - 1);
        while (table[at] != 0 && table[at] != value) {
            at = (at + 1) & (table.length - 1);
        }
        boolean fresh = table[at] == 0;
        table[at] = value;
        return fresh;
    }
}
