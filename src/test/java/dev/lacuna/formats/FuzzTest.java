package dev.lacuna.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lacuna.formats.layout.LayoutTest;
import dev.lacuna.formats.layout.additions.AdditionsTest;
import dev.lacuna.formats.layout.cells.CellMarksTest;
import dev.lacuna.formats.layout.headings.HeadingsTest;
import dev.lacuna.formats.printout.lines.ConsoleTextTest;
import dev.lacuna.formats.printout.markup.MarkupTest;
import dev.lacuna.formats.printout.programs.ProgramOutputTest;
import dev.lacuna.formats.printout.spaced.SpacedTextTest;
import dev.lacuna.formats.structure.StructureTest;
import dev.lacuna.formats.xlsx.XlsxReaderTest;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.provider.Arguments;

/**
 * Damages files at random. Each is refused with a message, or else gives a problem that survives being written as JSON.
 * The properties {@code fuzz.seed} and {@code fuzz.runs} make a longer search.
 */
class FuzzTest {

    private static final List<String> FILES = List.of(
            ",a,b,c\na,1,0.9,\nb,0.9,1,-0.7\nc,,-0.7,1\n",
            "Title, 2024\n\nLand;Code;2019;2020\n\"A;B\";x;1,5;\nC;y;;2%\n\nSource: us\n",
            "  a b\nb 3\nc 4 5\n",
            "0\n3 0\n4 5 0\n",
            "1,1,,\n,,,\n1,-1,,1\n",
            "i,j,value,weight\n1,2,3,1\n1,3,4,1\n2,3,5,1\n",
            "1 2 3 4\n1 3 4 5\n2 3 5 6\n1 4 1 2\n2 4 2 3\n3 4 3 4\n",
            "2 1 1 1 1.4 1.5 CA N GLY GLY\n3 2 2 1 2.0 2.6 N CA ALA GLY\n",
            "++++\n+-?-\n++--\n+--+\n",
            "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1\n3 3 0\n",
            "%%MatrixMarket matrix array real skew-symmetric\n2 2\n1\n",
            StructureTest.PDB,
            StructureTest.MMCIF,
            "{\"labels\":[\"a\",\"b\"],\"matrix\":[[1,null],[0,1]],\"entries\":[{\"rowLabel\":\"a\",\"column\":1,\"upper\":2}],"
                    + "\"solver\":{\"seed\":1}}");
    /** A query and a file in each layout that has a recogniser. */
    private static final List<Object[]> LAYOUTS = Stream.of(
                    SpacedTextTest.readings(),
                    MarkupTest.readings(),
                    ProgramOutputTest.readings(),
                    ConsoleTextTest.readings(),
                    HeadingsTest.readings(),
                    CellMarksTest.readings(),
                    AdditionsTest.readings(),
                    LayoutTest.aWarningOffersTheOtherReading(),
                    LayoutTest.aRefusalOffersAReading())
            .flatMap(cases -> cases)
            .map(Arguments::get)
            .toList();

    private static final List<String> PIECES = List.of(
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\n\n",
            "\r",
            "\"",
            "'",
            "#",
            "-",
            "+",
            "?",
            ".",
            "0",
            "1",
            "2020",
            "99999999999",
            "e",
            "1e400",
            "NA",
            "a",
            "%",
            "[",
            "]",
            "{",
            "}",
            "null",
            "\u00ff",
            "\0",
            "loop_",
            "  ",
            "*",
            "<5",
            "Total",
            " km",
            "&",
            "|",
            "(",
            "...",
            ",,,\n");
    private static final List<String> KINDS = List.of(
            "distance",
            "distance",
            "correlation",
            "psd",
            "low-rank&rank=1",
            "low-rank",
            "hadamard",
            "row-stochastic",
            "doubly-stochastic");
    private static final List<String> OPTIONS = List.of(
            "size=2",
            "size=3",
            "shape=2,3",
            "header=true",
            "header=false",
            "labelColumns=0",
            "labelColumns=2",
            "labels=a,b,c",
            "input=pairs",
            "input=csv",
            "input=pdb",
            "input=mmcif",
            "input=signs",
            "input=mtx",
            "skipLines=1",
            "table=2",
            "summaries=omit",
            "percent=true",
            "valueColumn=3",
            "flags=ignore",
            "dash=zero",
            "decimal=comma");

    private final Random random = new Random(Long.getLong("fuzz.seed", 1));

    @Test
    void damagedTextIsReadOrRefused() throws IOException {
        int runs = Integer.getInteger("fuzz.runs", 6000);
        int read = 0;
        for (int run = 0; run < runs; run++) {
            String query = pick(KINDS) + (random.nextInt(3) == 0 ? "&" + pick(OPTIONS) : "");
            read += isRead(damage(pick(FILES)), query) ? 1 : 0;
        }
        assertThat(read).isBetween(runs / 20, runs / 2);
    }

    @Test
    void aDamagedLayoutIsReadOrRefused() throws IOException {
        int runs = Integer.getInteger("fuzz.runs", 6000) / 3;
        int read = 0;
        for (int run = 0; run < runs; run++) {
            Object[] layout = LAYOUTS.get(random.nextInt(LAYOUTS.size()));
            String query = (random.nextInt(3) == 0 ? pick(KINDS) : layout[0])
                    + (random.nextInt(4) == 0 ? "&" + pick(OPTIONS) : "");
            read += isRead(damage(bytesOf(layout[1])), query) ? 1 : 0;
        }

        assertThat(read).isBetween(runs / 20, runs / 2);
    }

    /** A pattern that backtracks, or a loop within a loop, would take hours over these. */
    @Test
    @Timeout(value = 20, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aStretchedLayoutIsReadOrRefused() throws IOException {
        int runs = Integer.getInteger("fuzz.runs", 6000) / 60;
        int read = 0;
        for (int run = 0; run < runs; run++) {
            Object[] layout = LAYOUTS.get(random.nextInt(LAYOUTS.size()));
            StringBuilder file = new StringBuilder(bytesOf(layout[1]));
            int from = random.nextInt(file.length());
            String piece = file.substring(from, Math.min(file.length(), from + 1 + random.nextInt(12)));
            read += isRead(
                            file.insert(from, piece.repeat(20_000 / piece.length()))
                                    .toString(),
                            layout[0].toString())
                    ? 1
                    : 0;
        }

        assertThat(read).isBetween(1, runs / 2);
    }

    @Test
    void aDamagedArrayIsReadOrRefused() throws IOException {
        String header = "{'descr': '<i2', 'fortran_order': False, 'shape': (2, 2), }\n";
        String array = "\u0093NUMPY\1\0" + (char) header.length() + "\0" + header + "\1\0\0\0\0\0\1\0";
        int runs = Integer.getInteger("fuzz.runs", 6000) / 10;
        int read = 0;
        for (int run = 0; run < runs; run++) {
            StringBuilder file = new StringBuilder(array);
            file.setCharAt(random.nextInt(file.length()), (char) random.nextInt(256));
            read += isRead(run % 2 == 0 ? file.toString() : damage(array), "low-rank&rank=1") ? 1 : 0;
        }

        assertThat(read).isBetween(1, runs / 2);
    }

    @Test
    void aDamagedSheetIsReadOrRefused() throws IOException {
        int runs = Integer.getInteger("fuzz.runs", 6000) / 60;
        int read = 0;
        for (int run = 0; run < runs; run++) {
            read += isRead(new String(XlsxReaderTest.bare(damage(XlsxReaderTest.ROWS)), ISO_8859_1), pick(KINDS))
                    ? 1
                    : 0;
        }

        assertThat(read).isLessThan(runs / 2);
    }

    @Test
    void aDamagedArchiveIsReadOrRefused() throws IOException {
        byte[] workbook = XlsxReaderTest.workbook(book -> XlsxReaderTest.table(book, "Data"));
        int read = 0;
        for (int run = 0; run < 100; run++) {
            byte[] file = run % 2 == 0 ? workbook.clone() : Requests.gzip(workbook);
            file[random.nextInt(file.length)] ^= (byte) (1 << random.nextInt(8));
            read += isRead(new String(file, ISO_8859_1), "correlation") ? 1 : 0;
        }
        assertThat(read).isLessThan(50);
    }

    private static boolean isRead(String file, String query) throws IOException {
        Problem problem;
        try {
            problem = Requests.read(file.getBytes(ISO_8859_1), query);
        } catch (InvalidProblemException e) {
            assertThat(e.getMessage()).isNotBlank();
            return false;
        } catch (RuntimeException e) {
            throw new AssertionError(query + " on:\n" + file, e);
        }
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        JsonOutput.writeProblem(problem, json);
        assertThat(values(Requests.read(json.toByteArray(), ""))).as(file).isEqualTo(values(problem));
        return true;
    }

    /** A text's UTF-8, with a character for each byte. */
    private static String bytesOf(Object text) {
        return new String(text.toString().getBytes(UTF_8), ISO_8859_1);
    }

    private static double[] values(Problem problem) {
        return Arrays.stream(problem.cells().values()).filter(Double::isFinite).toArray();
    }

    private String damage(String file) {
        StringBuilder text = new StringBuilder(file);
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int from = random.nextInt(text.length() + 1);
            int to = Math.min(text.length(), from + random.nextInt(random.nextBoolean() ? 3 : 30));
            text.replace(
                    from,
                    to,
                    random.nextInt(4) == 0 ? text.substring(from, to).repeat(random.nextInt(3)) : pick(PIECES));
        }
        return text.toString();
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
