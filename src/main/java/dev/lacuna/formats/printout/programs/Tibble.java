package dev.lacuna.formats.printout.programs;

import dev.lacuna.formats.printout.lines.PrintedTable;
import dev.lacuna.formats.text.Messages;
import dev.lacuna.problem.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** R's tibble, which has its columns' types under their names, and numbers its rows. */
public final class Tibble {

    private static final Pattern TYPES = Pattern.compile("\\s++<(chr|dbl|int|fct|date|lgl)>[<>a-z\\s]*+");
    private static final Pattern NAME = Pattern.compile("`([^`]*+)`|\\S++");

    private Tibble() {}

    public static Optional<PrintedTable> read(List<String> lines, Constraint constraint) {
        int typed = (int)
                lines.stream().takeWhile(TYPES.asMatchPredicate().negate()).count();
        if (typed == 0 || typed == lines.size()) {
            return Optional.empty();
        }
        List<String> types = PrintedTable.words(lines.get(typed));
        int[] texts = IntStream.range(0, types.size())
                .filter(j -> types.get(j).matches("<(chr|fct)>"))
                .toArray();
        PrintedTable table = new PrintedTable();
        table.addHeadings(
                typed - 1,
                NAME.matcher(lines.get(typed - 1))
                        .results()
                        .map(name -> name.group(name.group(1) == null ? 0 : 1))
                        .toList());
        for (int i = typed + 1; i < lines.size(); i++) {
            List<String> words = PrintedTable.words(lines.get(i));
            if (words.isEmpty() || words.get(0).startsWith("#")) {
                continue;
            }
            List<String> cells = new ArrayList<>(words.subList(1, words.size()));
            int spare = cells.size() - types.size();
            if (spare < 0 || (spare > 0 && texts.length != 1)) {
                throw Messages.atLine(
                        i + 1, "the spaces in this tibble do not tell where its cells end. Save it with write.csv.");
            } else if (spare > 0) {
                List<String> pieces = cells.subList(texts[0], texts[0] + spare + 1);
                String text = String.join(" ", pieces);
                pieces.clear();
                pieces.add(text);
            }
            table.add(i, cells);
        }
        return Optional.of(table);
    }
}
