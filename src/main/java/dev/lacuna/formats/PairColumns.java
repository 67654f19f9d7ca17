package dev.lacuna.formats;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lines of a list of pairs, and what each of their columns means: by its header, or else by its layout. */
final class PairColumns {

    /** What a column holds, and the names that a header may give it. */
    enum Role {
        ROW("i|row|rowlabel|from|source|origin|user(id)?|[a-z]+[1i]"),
        COLUMN("j|col|column|columnlabel|to|target|destination|(item|movie|product)(id)?|[a-z]+[2j]"),
        VALUE("value|val|x|d|dist|distance|cor|corr|correlation|cov|covariance|rating|p|probability"),
        LOWER("lower(bound)?|lb|lo|low|min"),
        UPPER("upper(bound)?|ub|up|hi|high|max"),
        WEIGHT("weight|w"),
        FIXED("fixed");

        private final Pattern names;

        Role(String names) {
            this.names = Pattern.compile(names);
        }

        boolean isCalled(String name) {
            return names.matcher(LabelMatching.key(name)).matches();
        }
    }

    /** MDjeep's protein layouts end in the names of two atoms and of their residues. */
    static final int ATOM_NAMES = 4;

    private static final int WITH_VALUE = 3;
    private static final int WITH_BOUNDS = 4;
    private static final int WITH_RESIDUES = 6;
    private static final int WIDEST = WITH_RESIDUES + ATOM_NAMES;

    private final Grid grid;
    private final @Nullable GridRow header;
    private final List<GridRow> lines;
    private final int width;

    PairColumns(Grid grid, Draft draft) {
        this.grid = grid;
        List<GridRow> filled =
                grid.rows().stream().filter(row -> !row.isBlank()).toList();
        int first = (int) filled.stream().takeWhile(row -> !isData(row)).count();
        boolean asked = draft.get(FileOptions.HEADER).orElse(false);
        GridRow above = first > 0
                        && filled.get(first - 1).filled() >= WITH_VALUE
                        && !filled.get(first - 1).isProse()
                ? filled.get(first - 1)
                : null;
        if (asked && above == null && first < filled.size()) {
            above = filled.get(first++);
        }
        int end = filled.size();
        while (end > first && !filled.get(end - 1).hasValues() && Captions.isNote(filled.get(end - 1))) {
            end--;
        }
        List<GridRow> data = filled.subList(first, end);
        int margin = data.stream().mapToInt(GridRow::start).min().orElse(0);
        int length = data.stream().mapToInt(GridRow::extent).max().orElse(0);
        // R and pandas write row numbers in a first column without a name.
        boolean cornerless = above != null && above.extent() == length - 1 && above.start() == margin;
        boolean numbered = above != null && length - margin > WITH_VALUE && (above.isEmpty(margin) || cornerless);
        int start = margin + (numbered ? 1 : 0);
        lines = start == 0 ? data : data.stream().map(row -> row.from(start)).toList();
        GridRow names = above == null ? grid.remark() : above.from(numbered && cornerless ? margin : start);
        header = names != null
                        && names.extent() >= length - start
                        && names.extent() <= WIDEST
                        && (names.extent() == length - start || namesIds(names))
                ? names
                : null;
        width = header != null ? header.extent() : length - start;
    }

    /** A title has no number, or reads as a sentence. A line whose value has a typo is data. */
    private static boolean isData(GridRow row) {
        int from = row.start();
        boolean ids = row.isWhole(from) && row.isWhole(from + 1);
        boolean value = row.extent() > from + 2 && !row.isWord(from + 2);
        return ids || (value && !Captions.isNote(row)) || (!row.isWord(from) && row.hasNumber());
    }

    List<GridRow> lines() {
        return lines;
    }

    int width() {
        return width;
    }

    boolean hasHeader() {
        return header != null;
    }

    /** Whether a header calls the first two columns by the names of a pair, and the third by no such name. */
    boolean isNamed() {
        return header != null && namesIds(header) && !header.text(2).matches(".*[3k]");
    }

    boolean hasAtomNames() {
        return (width == WITH_BOUNDS + ATOM_NAMES || width == WIDEST)
                && lines.stream()
                        .allMatch(row -> row.extent() == width && !row.isNumber(width - 1) && !row.isNumber(width - 2));
    }

    boolean hasResidueNumbers() {
        return width == WIDEST;
    }

    /** Whether the number of columns is one that needs no header. */
    boolean hasUsualWidth() {
        return width == WITH_VALUE || width == WITH_BOUNDS;
    }

    /** The column of each role that the list has. */
    Map<Role, Integer> roles() {
        Map<Role, Integer> roles = new EnumMap<>(Map.of(Role.ROW, 0, Role.COLUMN, 1));
        if (header != null && Role.COLUMN.isCalled(header.text(0)) && Role.ROW.isCalled(header.text(1))) {
            roles.putAll(Map.of(Role.ROW, 1, Role.COLUMN, 0));
        }
        if (hasAtomNames()) {
            roles.putAll(Map.of(Role.LOWER, width - ATOM_NAMES - 2, Role.UPPER, width - ATOM_NAMES - 1));
        } else if (header != null && header.count(2, header::isText) > 0) {
            IntStream.range(2, width).forEach(j -> addNamed(header, j, roles));
        } else if (width == WITH_VALUE) {
            roles.put(Role.VALUE, 2);
        } else if (width == WITH_BOUNDS) {
            roles.putAll(Map.of(Role.LOWER, 2, Role.UPPER, 3));
        } else {
            GridRow widest = lines.stream()
                    .filter(row -> row.extent() == width)
                    .findFirst()
                    .orElseThrow();
            throw grid.fault(
                    widest,
                    width - 1,
                    "ends a line of " + width + " cells. A pair is 'row column value' or"
                            + " 'row column lower upper'; for more, name the columns in a header.");
        }
        return roles;
    }

    /** A lone third column is the value under any name but a bound's. In a graph's edge list it is called weight. */
    private void addNamed(GridRow names, int j, Map<Role, Integer> roles) {
        Optional<Role> role = Arrays.stream(Role.values())
                .skip(2)
                .filter(each -> each.isCalled(names.text(j)))
                .findFirst();
        if (j == 2
                && role.filter(each -> each != Role.WEIGHT || width > WITH_VALUE)
                        .isEmpty()) {
            role = Optional.of(Role.VALUE);
        }
        if (role.isEmpty() || roles.putIfAbsent(role.get(), j) != null) {
            throw grid.fault(
                    names,
                    j,
                    "is no column of a list of pairs. After the two ids come value, lower, upper, weight"
                            + " or fixed, each once. Rename it, or take it out.");
        }
    }

    private static boolean namesIds(GridRow names) {
        return (Role.ROW.isCalled(names.text(0)) && Role.COLUMN.isCalled(names.text(1)))
                || (Role.COLUMN.isCalled(names.text(0)) && Role.ROW.isCalled(names.text(1)));
    }
}
