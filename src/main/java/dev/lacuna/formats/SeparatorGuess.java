package dev.lacuna.formats;

import dev.lacuna.problem.InvalidProblemException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Tells the separator by trying each on the first lines, and seeing which leaves clean numbers. */
final class SeparatorGuess {

    private static final int LINES = 60;

    /** Reading further along a line tells nothing new. */
    private static final int CELLS = 40;

    /**
     * How a separator fared.
     *
     * @param explained the lines that fell into several cells, with a number among them and no jumble of digits
     * @param split the lines that fell into several cells at all
     */
    private record Trial(Separator separator, int explained, int split) {}

    private SeparatorGuess() {}

    static Separator of(String head) throws IOException {
        List<Trial> trials = new ArrayList<>();
        for (Separator separator : List.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA, Separator.PIPE)) {
            if (head.indexOf(separator.symbol()) >= 0) {
                trials.add(trial(head, separator));
            }
        }
        Trial best = trials.stream()
                .max(Comparator.comparingInt(Trial::explained).thenComparingInt(Trial::split))
                .orElse(null);
        if (best == null || best.split() == 0) {
            return Separator.SPACE;
        }
        // Spaces also split titles and labels such as "Asset 1", so they must do far better to win.
        Trial spaces = trial(head, Separator.SPACE);
        boolean spaced = spaces.explained() > 0
                && spaces.explained() >= 2 * best.explained()
                && 2 * spaces.explained() > best.split();
        return spaced ? Separator.SPACE : best.separator();
    }

    private static Trial trial(String head, Separator separator) throws IOException {
        LineSplitter splitter = new LineSplitter(new TextInput(new StringReader(head)), separator);
        List<String> cells = new ArrayList<>();
        LineSplitter.Receiver receiver = (text, length, quoted) -> {
            if (cells.size() < CELLS) {
                cells.add(CellWords.clean(new String(text, 0, length)));
            }
        };
        int explained = 0;
        int split = 0;
        try {
            for (int line = 0; line < LINES && splitter.nextRow(receiver); line++) {
                explained += explains(cells) ? 1 : 0;
                split += cells.size() > 1 ? 1 : 0;
                cells.clear();
            }
        } catch (InvalidProblemException e) {
            // The lines so far are the evidence. The read itself reports the fault, if this separator wins.
            split += cells.isEmpty() ? 0 : 1;
        }
        return new Trial(separator, explained, split);
    }

    private static boolean explains(List<String> cells) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        List<String> others = filled.stream()
                .filter(cell -> !CellWords.isMissing(cell)
                        && NumberText.parse(cell, null).isEmpty())
                .toList();
        return filled.size() > 1
                && others.size() < filled.size()
                && others.stream().noneMatch(SeparatorGuess::isJumble);
    }

    /** Digits and another separator, without a letter. */
    private static boolean isJumble(String cell) {
        return cell.chars().anyMatch(Character::isDigit)
                && cell.chars().anyMatch(c -> ",;|\t ".indexOf(c) >= 0)
                && cell.chars().noneMatch(c -> Character.isLetter(c) || c == ':' || c == '[');
    }
}
