package dev.lacuna.formats;

import dev.lacuna.formats.ReadingMemory.Allowance;
import dev.lacuna.problem.InvalidProblemException;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The ids along one axis of a list of pairs. They are labels: numbers go in rising order, and names as they appear. */
final class PairIds {

    private static final Pattern WHOLE = Pattern.compile("-?\\d+");

    private final Grid grid;
    private final Allowance allowance;
    private final Set<String> seen = new LinkedHashSet<>();
    private final Map<String, Integer> places = new HashMap<>();

    PairIds(Grid grid, Allowance allowance) {
        this.grid = grid;
        this.allowance = allowance;
    }

    void note(GridRow line, int j) {
        if (line.isEmpty(j)
                || (line.isNumber(j) && !line.isWhole(j))
                || line.text(j).startsWith("#")) {
            throw grid.fault(line, j, "is no id. A pair starts with two whole numbers or two names.");
        }
        String id = id(line, j);
        if (seen.add(id)) {
            allowance.takeEntries(1, "/entries");
            allowance.takeText(id, "/entries");
        }
    }

    /**
     * Settles the order, and gives the labels.
     *
     * @param given the labels that came in the query, which the ids must be among; or none
     * @param count the stated number of rows or columns, or 0
     */
    List<String> settle(List<String> given, int count) {
        List<String> labels = given.isEmpty() ? ownOrder(count) : given;
        labels.forEach(label -> places.putIfAbsent(label, places.size()));
        return labels;
    }

    /** Ids are compared exactly, so a slip in case or punctuation makes a new one. */
    void warnOfLookalikes(Draft draft) {
        Map<String, String> byKey = new HashMap<>();
        for (String id : seen) {
            String earlier = WHOLE.matcher(id).matches() ? null : byKey.putIfAbsent(LabelMatching.key(id), id);
            if (earlier != null) {
                draft.warn("The ids " + Messages.quote(earlier) + " and " + Messages.quote(id)
                        + " were read as different ones. If they are the same, spell them alike.");
                return;
            }
        }
    }

    int indexOf(GridRow line, int j) {
        Integer place = places.get(id(line, j));
        if (place == null) {
            throw grid.fault(line, j, "is not among the labels that were given. List every id in them.");
        }
        return place;
    }

    private List<String> ownOrder(int count) {
        if (!seen.stream().allMatch(WHOLE.asMatchPredicate())) {
            return List.copyOf(seen);
        }
        List<String> sorted = seen.stream()
                .map(id -> Map.entry(new BigInteger(id), id))
                .sorted(Map.Entry.comparingByKey(Comparator.naturalOrder()))
                .map(Map.Entry::getValue)
                .toList();
        return count > sorted.size() ? filledUp(count) : sorted;
    }

    /** With a stated size, the numbers that no pair names are points too. */
    private List<String> filledUp(int count) {
        SizeRules.checkOrder(count, count, allowance.limits());
        allowance.takeEntries(2L * count, "/size");
        int first = seen.contains("0") ? 0 : 1;
        List<String> all = IntStream.range(first, first + count)
                .mapToObj(Integer::toString)
                .toList();
        if ((first == 1 && !seen.contains("1") && !seen.contains(all.get(count - 1)))
                || !Set.copyOf(all).containsAll(seen)) {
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
