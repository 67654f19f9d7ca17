package dev.lacuna.families.stochastic;

import dev.lacuna.problem.Conflict;
import dev.lacuna.problem.Problem;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for the smallest reason why nothing completes. Whatever it finds, {@link Proof} has the last word. */
final class Conflicts {

    /** Each candidate costs a few passes over the table. */
    private static final int CANDIDATES = 8;

    private final Ranges ranges;
    private final Table table;
    private final Units units;

    Conflicts(Ranges ranges, Table table, Units units) {
        this.ranges = ranges;
        this.table = table;
        this.units = units;
    }

    /** Totals that differ, or a line that fails on its own. */
    Optional<Conflict> plain() {
        Problem problem = ranges.problem();
        Stream<Cut> totals = Stream.of(Side.values())
                .filter(side -> side.summed(problem) && side.other().summed(problem))
                .map(side -> cut(side, 0, table.lines()));
        Stream<Cut> singles = IntStream.range(0, table.lines())
                .filter(line -> table.side(line).summed(problem))
                .boxed()
                .flatMap(line -> Stream.of(Side.values()).map(side -> cut(side, line, line + 1)));
        return firstProven(Stream.concat(totals, singles));
    }

    /** A cut from a flow that could not balance. */
    Optional<Conflict> after(double[] flow) {
        double[] shortfalls = table.shortfalls(flow);
        return firstProven(Stream.of(1, -1)
                .flatMap(sign -> IntStream.range(0, table.lines())
                        .filter(line -> sign * shortfalls[line] > units.widestSlack(table.sizes()[line]))
                        .boxed()
                        .sorted(Comparator.comparingDouble(line -> -sign * shortfalls[line] / table.sizes()[line]))
                        .limit(CANDIDATES))
                .map(line -> Cut.around(table, units, flow, line, shortfalls[line] > 0))
                .flatMap(cut -> Stream.of(cut.shrunk(), cut))
                .sorted(Comparator.comparingInt(Cut::size)));
    }

    private Optional<Conflict> firstProven(Stream<Cut> cuts) {
        return cuts.filter(cut -> cut.lack() > 0)
                .flatMap(
                        cut -> Proof.ofCut(
                                ranges,
                                cut.needy(),
                                cut.indices(cut.needy()),
                                cut.indices(cut.needy().other()))
                                .stream())
                .findFirst();
    }

    private Cut cut(Side needy, int from, int to) {
        BitSet lines = new BitSet();
        lines.set(from, to);
        return new Cut(table, units, needy, lines);
    }
}
