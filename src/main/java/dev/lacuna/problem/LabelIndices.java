package dev.lacuna.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** Stand-ins for the indices of labels, which an entry may use before the list of labels is known. */
final class LabelIndices {

    /** Stand-ins count up from here, far from any index that a slip would give. */
    private static final int FIRST = Integer.MIN_VALUE + 1;

    private final Map<String, Integer> standIns = new HashMap<>();
    private final List<String> labels = new ArrayList<>();

    int standIn(String label) {
        return standIns.computeIfAbsent(label, added -> {
            labels.add(added);
            return FIRST + labels.size() - 1;
        });
    }

    boolean isEmpty() {
        return labels.isEmpty();
    }

    private boolean isStandIn(int index) {
        return index >= FIRST && index < FIRST + labels.size();
    }

    private String label(int standIn) {
        return labels.get(standIn - FIRST);
    }

    /** The labels that the entries name, in the order in which they first appear. */
    Labels namedBy(EntryList entries, boolean shared) {
        Set<String> rows = new LinkedHashSet<>();
        Set<String> columns = shared ? rows : new LinkedHashSet<>();
        for (int k = 0; k < entries.size(); k++) {
            if (isStandIn(entries.row(k))) {
                rows.add(label(entries.row(k)));
            }
            if (isStandIn(entries.column(k))) {
                columns.add(label(entries.column(k)));
            }
        }
        return new Labels(List.copyOf(rows), List.copyOf(columns));
    }

    /** Gives the entries their true indices, and notes any that lies outside the matrix. */
    void place(EntryList entries, Axes axes, Faults faults) {
        IntUnaryOperator rows = within(axes.labels().rows());
        IntUnaryOperator columns = within(axes.labels().columns());
        for (int k = 0; k < entries.size(); k++) {
            entries.move(k, rows.applyAsInt(entries.row(k)), columns.applyAsInt(entries.column(k)));
            check("entries", k, "row", entries.row(k), axes.rows(), faults);
            check("entries", k, "column", entries.column(k), axes.columns(), faults);
        }
    }

    List<Anchor> place(List<Anchor> anchors, Axes axes, Faults faults) {
        IntUnaryOperator points = within(axes.labels().rows());
        List<Anchor> placed = new ArrayList<>();
        for (Anchor anchor : anchors) {
            int point = points.applyAsInt(anchor.point());
            check("anchors", placed.size(), "point", point, axes.rows(), faults);
            placed.add(new Anchor(point, anchor.position()));
        }
        return List.copyOf(placed);
    }

    /** Maps each stand-in to its label's place in a list, and leaves all else as it is. */
    private IntUnaryOperator within(List<String> list) {
        int[] places = new int[labels.size()];
        Arrays.setAll(places, k -> FIRST + k);
        for (int place = 0; place < list.size(); place++) {
            Integer standIn = standIns.get(list.get(place));
            if (standIn != null) {
                places[standIn - FIRST] = place;
            }
        }
        return index -> isStandIn(index) ? places[index - FIRST] : index;
    }

    private void check(String field, int k, String axis, int index, int count, Faults faults) {
        if (index >= 0 && index < count) {
            return;
        }
        String item = field + "[" + k + "] names the " + axis + " ";
        String pointer = "/" + field + "/" + k + "/" + axis;
        if (isStandIn(index)) {
            faults.add(
                    axis.equals("point") ? pointer : pointer + "Label",
                    item + "'" + label(index) + "', which is not among the labels. Check its spelling.");
        } else {
            faults.add(pointer, item + index + ", but indices run from 0 to " + (count - 1) + ".");
        }
    }
}
