package dev.lacuna.formats.pairs;

import dev.lacuna.formats.draft.Draft;
import dev.lacuna.formats.grid.Grid;
import dev.lacuna.formats.grid.GridRow;
import dev.lacuna.formats.limits.ReadingMemory.Allowance;
import dev.lacuna.formats.table.placement.LabelMatching;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.formats.text.Numerals;
import dev.lacuna.problem.InvalidProblemException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The ids along one axis of a list of pairs. They are labels: numbers go in rising order, and names as they appear. */
final class PairIds {

    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,18}");

    /** Whole numbers below this are looked up in an array, which is several times faster than by their text. */
    private static final int SMALL = 1 << 21;

    private final Grid grid;
    private final List<String> given;
    private final Set<String> allowed;
    private final Allowance allowance;

    /** Each id with its serial: the number of ids that came before it. */
    private final Map<String, Integer> seen = new LinkedHashMap<>();

    /** For each small whole number, one more than its serial; 0 until it is seen. */
    private int[] smallSerials = new int[0];

    private int[] places = new int[0];

    /** Where labels came in the query, the ids must be among them. */
    PairIds(Grid grid, List<String> given, Allowance allowance) {
        this.given = given;
        this.allowed = Set.copyOf(given);
        this.grid = grid;
        this.allowance = allowance;
    }

    /** Notes an id, and gives its serial. */
    int note(GridRow line, int j) {
        int number = (int) line.value(j);
        if (number != line.value(j) || number < 0 || number >= SMALL || line.written(j) != null) {
            return noteText(line, j);
        }
        if (number >= smallSerials.length) {
            allowance.take(Integer.BYTES * (2L * number + 1 - smallSerials.length), "/entries");
            smallSerials = Arrays.copyOf(smallSerials, 2 * number + 1);
        }
        if (smallSerials[number] == 0) {
            smallSerials[number] = noteText(line, j) + 1;
        }
        return smallSerials[number] - 1;
    }

    /**
     * Settles the order, and gives the labels.
     *
     * @param count the stated number of rows or columns, or 0
     */
    List<String> settle(int count) {
        List<String> labels = given.isEmpty() ? ownOrder(count) : given;
        places = new int[seen.size()];
        Arrays.fill(places, -1);
        for (int place = 0; place < labels.size(); place++) {
            Integer serial = seen.get(labels.get(place));
            if (serial != null) {
                places[serial] = place;
            }
        }
        return labels;
    }

    /** Ids are compared exactly, so a slip in case or punctuation makes a new one. */
    void warnOfLookalikes(Draft draft) {
        Map<String, String> byKey = new HashMap<>();
        for (String id : seen.keySet()) {
            String earlier = WHOLE.matcher(id).matches() ? null : byKey.putIfAbsent(LabelMatching.key(id), id);
            if (earlier != null) {
                draft.warn("The ids " + Messages.quote(earlier) + " and " + Messages.quote(id)
                        + " were read as different ones. If they are the same, spell them alike.");
                return;
            }
        }
    }

    /** The index of the id with a serial, once the order is settled. */
    int indexOf(int serial) {
        return places[serial];
    }

    private int noteText(GridRow line, int j) {
        if (line.isEmpty(j)
                || (line.isNumber(j) && !line.isWhole(j))
                || line.text(j).startsWith("#")) {
            throw grid.fault(line, j, "is no id. A pair starts with two whole numbers or two names.");
        }
        return seen.computeIfAbsent(id(line, j), id -> {
            if (!given.isEmpty() && !allowed.contains(id)) {
                throw grid.fault(line, j, "is not among the labels that were given. List every id in them.");
            }
            allowance.takeEntries(1, "/entries");
            allowance.takeText(id, "/entries");
            return seen.size();
        });
    }

    private List<String> ownOrder(int count) {
        if (!seen.keySet().stream().allMatch(WHOLE.asMatchPredicate())) {
            return List.copyOf(seen.keySet());
        }
        List<String> sorted = seen.keySet().stream()
                .map(id -> Map.entry(Long.parseLong(id), id))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
        return count > sorted.size() ? filledUp(count) : sorted;
    }

    /** With a stated size, the numbers that no pair names are points too. */
    private List<String> filledUp(int count) {

        allowance.takeEntries(2L * count, "/size");
        int first = seen.containsKey("0") ? 0 : 1;
        List<String> all = IntStream.range(first, first + count)
                .mapToObj(Integer::toString)
                .toList();
        if ((first == 1 && !seen.containsKey("1") && !seen.containsKey(all.get(count - 1)))
                || !Set.copyOf(all).containsAll(seen.keySet())) {
            throw InvalidProblemException.wrong(
                    "/size",
                    "The pairs name " + seen.size() + " ids where " + count
                            + " are asked for, and do not show which the"
                            + " others are. Leave the size out, or list every id in labels.");
        }
        return all;
    }

    /** NumPy writes the id 7 as 7.000e+00, but 007 is a name. */
    private static String id(GridRow line, int j) {
        String text = line.label(j);
        return line.isNumber(j) && !text.chars().allMatch(Character::isDigit) ? Numerals.print(line.value(j)) : text;
    }
}
