package dev.lacuna.numerics.order;

import java.util.Arrays;

/**
 * Numbered items that wait at small whole levels. The highest level leaves first, and within it the item that has been
 * there longest. Moving an item takes constant time.
 */
public final class BucketQueue {

    private static final int ABSENT = -1;

    /** Each level is a ring of its items and one head, which is numbered after all items. */
    private final int[] next;

    private final int[] previous;
    private final int items;
    private int highest = ABSENT;

    /** For items below {@code items}, at levels from 0 to {@code highestLevel}. */
    public BucketQueue(int items, int highestLevel) {
        this.items = items;
        next = new int[items + highestLevel + 1];
        Arrays.setAll(next, node -> node < items ? ABSENT : node);
        previous = next.clone();
    }

    /** Puts an item last at a level, whether or not it was waiting. */
    public void put(int item, int level) {
        remove(item);
        int head = items + level;
        previous[item] = previous[head];
        next[item] = head;
        next[previous[head]] = item;
        previous[head] = item;
        highest = Math.max(highest, level);
    }

    /** Takes an item out, if it is waiting. */
    public void remove(int item) {
        if (next[item] != ABSENT) {
            next[previous[item]] = next[item];
            previous[next[item]] = previous[item];
            next[item] = ABSENT;
        }
    }

    /** The highest level that has an item, or −1. */
    public int level() {
        while (highest >= 0 && next[items + highest] == items + highest) {
            highest--;
        }
        return highest;
    }

    public boolean isEmpty() {
        return level() < 0;
    }

    /** Takes out the item whose turn it is. There must be one. */
    public int poll() {
        int item = next[items + level()];
        remove(item);
        return item;
    }
}
