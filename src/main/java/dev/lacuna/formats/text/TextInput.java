package dev.lacuna.formats.text;

import dev.lacuna.problem.InvalidProblemException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A text whose start can be inspected before it is read, by character or by line. Any line ending reads as \n. */
public final class TextInput extends Reader {

    static final int END = -1;

    private static final int HEAD_CHARS = 1 << 16;
    private static final int FIRST_CHARS = 1 << 11;
    private static final int LONGEST_LINE = 1 << 17;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private final Reader source;
    private final String head;
    private final StringBuilder text = new StringBuilder();
    private char[] buffer = new char[FIRST_CHARS];
    private int position;
    private int limit;
    private int line = 1;
    private int lastLine;

    public TextInput(Reader source) throws IOException {
        this.source = source;
        for (int count = 0; count >= 0 && limit < HEAD_CHARS; limit += Math.max(count, 0)) {
            buffer = limit < buffer.length ? buffer : Arrays.copyOf(buffer, 2 * limit);
            count = source.read(buffer, limit, buffer.length - limit);
        }
        while (position < limit && buffer[position] == BYTE_ORDER_MARK) {
            position++;
        }
        String start = new String(buffer, position, limit - position);
        int end = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
        head = limit < HEAD_CHARS || end <= 0 ? start : start.substring(0, end);
        if (start.indexOf('\0') >= 0) {
            throw InvalidProblemException.unreadable(
                    "", "The file is binary, and of no format that can be read. Save it as CSV or xlsx.");
        }
    }

    /** The start of the text, without a last line that is cut short, unless that is the only one. */
    public String head() {
        return head;
    }

    /** All of a text of which nothing has been read, if it has at most so many characters. It is still to be read. */
    public Optional<String> whole(int most) throws IOException {
        for (int count = 0; count >= 0; limit += Math.max(count, 0)) {
            if (limit > most) {
                return Optional.empty();
            }
            buffer = limit < buffer.length ? buffer : Arrays.copyOf(buffer, Math.min(2 * limit, most + 1));
            count = source.read(buffer, limit, buffer.length - limit);
        }
        return Optional.of(new String(buffer, position, limit - position));
    }

    /** The line that the next character is on, from 1. */
    int line() {
        return line;
    }

    /** The line that {@link #nextLine} gave last. */
    public int lastLine() {
        return lastLine;
    }

    /** The next character, or {@link #END}. */
    int next() throws IOException {
        if (position == limit && !fill()) {
            return END;
        }
        char c = buffer[position++];
        return c > '\r' ? c : control(c);
    }

    /** The next line without its ending, or null at the end. */
    public @Nullable String nextLine() throws IOException {
        lastLine = line;
        text.setLength(0);
        int c = next();
        for (; c != END && c != '\n'; c = next()) {
            if (text.append((char) c).length() > LONGEST_LINE) {
                throw fault("the line is longer than " + LONGEST_LINE + " characters. Check the file's format.");
            }
        }
        return c == END && text.isEmpty() ? null : text.toString();
    }

    /**
     * Takes the next line if it holds just so many plain numbers, and they pass the test. That makes no strings. Any
     * other line is left for {@link #nextLine}.
     */
    public boolean nextNumbers(double[] numbers, Predicate<double[]> test) throws IOException {
        int at = position;
        for (int k = 0; k < numbers.length; k++) {
            while (at < limit && (buffer[at] == ' ' || buffer[at] == '\t')) {
                at++;
            }
            int start = at;
            while (at < limit && buffer[at] > ' ') {
                at++;
            }
            numbers[k] = Numerals.parse(buffer, start, at);
            if (!Double.isFinite(numbers[k])) {
                return false;
            }
        }
        if (at == limit || (buffer[at] != '\n' && buffer[at] != '\r') || !test.test(numbers)) {
            return false;
        }
        lastLine = line;
        position = at;
        next();
        return true;
    }

    /** Copies on from {@code length} while there is room and the text is visible ASCII but for {@code stop}. Returns the new length. */
    int copyUntil(char stop, char[] target, int length) {
        int end = Math.min(limit, position + target.length - length);
        int at = position;
        while (at < end && buffer[at] > ' ' && buffer[at] <= '~' && buffer[at] != stop) {
            at++;
        }
        int count = at - position;
        System.arraycopy(buffer, position, target, length, count);
        position = at;
        return length + count;
    }

    /** A fault on the line that {@link #nextLine} gave last. */
    public InvalidProblemException fault(String detail) {
        return Messages.atLine(lastLine, detail);
    }

    /** The words of a line, between white space. Text that was copied from a web page has no-break spaces. */
    public static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int k = 0; k <= line.length(); k++) {
            if (k == line.length() || line.charAt(k) <= ' ' || line.charAt(k) == '\u00a0') {
                if (k > start) {
                    words.add(line.substring(start, k));
                }
                start = k + 1;
            }
        }
        return words;
    }

    /** The characters as they are, for a parser that counts its own lines. */
    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (position == limit) {
            return source.read(target, offset, length);
        }
        int count = Math.min(length, limit - position);
        System.arraycopy(buffer, position, target, offset, count);
        position += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private int control(char c) throws IOException {
        if (c == '\r' && (position < limit || fill()) && buffer[position] == '\n') {
            position++;
        }
        if (c == '\r' || c == '\n') {
            line++;
            return '\n';
        }
        return c;
    }

    private boolean fill() throws IOException {
        position = 0;
        limit = Math.max(source.read(buffer, 0, buffer.length), 0);
        return limit > 0;
    }
}
