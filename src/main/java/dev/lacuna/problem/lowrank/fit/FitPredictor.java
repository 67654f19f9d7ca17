package dev.lacuna.problem.lowrank.fit;

import dev.lacuna.problem.lowrank.fit.RowModel.Guesses;
import dev.lacuna.problem.lowrank.fit.RowModel.Question;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Evaluates a {@link TableFit} on rows in the table's own units. One thread at a time may use it. */
public final class FitPredictor {

    /** So many rows at once are as quick as any more. */
    public static final int BATCH = 1024;

    /** A new row's value counts as no further than this many spreads out, so that no square overflows. */
    private static final double FURTHEST = 1e12;

    /** A completed row, and the place of one gap's guess among that row's. */
    private record Gap(double[] row, double[] means, int place) {}

    private final TableFit fit;
    private final ColumnScales scales;
    private final List<RowModel.Predictor> predictors;
    private final Map<Integer, List<Forest>> forests;

    public FitPredictor(TableFit fit) {
        this.fit = fit;
        scales = fit.scales();
        predictors = fit.models().stream().map(RowModel::predictor).toList();
        forests = fit.forests().stream().collect(Collectors.groupingBy(Forest::variable));
    }

    /**
     * The guesses for some gaps of each row, before any bounds.
     *
     * @return means in each column's unit, and variances in standard units if they are asked for
     */
    public List<Guesses> predict(List<Question> questions, boolean withVariances) {
        List<Question> standard = questions.stream().map(this::standardise).toList();
        List<Guesses> blends =
                blend(standard.stream().filter(one -> one.wanted().length > 0).toList(), withVariances);
        List<Guesses> answers = new ArrayList<>();
        for (int i = 0, next = 0; i < questions.size(); i++) {
            Guesses blend = standard.get(i).wanted().length > 0 ? blends.get(next++) : new Guesses(0);
            answers.add(restore(questions.get(i).wanted(), blend));
        }
        return answers;
    }

    private Question standardise(Question given) {
        int[] wanted = new int[given.wanted().length];
        int count = 0;
        for (int column : given.wanted()) {
            if (scales.variables()[column] >= 0) {
                wanted[count++] = scales.variables()[column];
            }
        }
        KnownRow row = scales.standardise(given.row());
        for (int k = 0; k < row.size(); k++) {
            row.values()[k] = Math.max(-FURTHEST, Math.min(FURTHEST, row.values()[k]));
        }
        return new Question(row, Arrays.copyOf(wanted, count));
    }

    private Guesses restore(int[] columns, Guesses standard) {
        Guesses guesses = new Guesses(columns.length);
        for (int k = 0, next = 0; k < columns.length; k++) {
            guesses.means()[k] = scales.centres()[columns[k]];
            if (scales.variables()[columns[k]] >= 0) {
                guesses.means()[k] = scales.restore(columns[k], standard.means()[next]);
                guesses.variances()[k] = standard.variances()[next++];
            }
        }
        return guesses;
    }

    private List<Guesses> blend(List<Question> questions, boolean withVariances) {
        List<Guesses> blends =
                questions.stream().map(one -> new Guesses(one.wanted().length)).toList();
        blends.forEach(blend -> Arrays.fill(blend.variances(), 1));
        for (int m = 0; m < predictors.size(); m++) {
            List<Guesses> guesses = predictors.get(m).gaps(questions, withVariances);
            for (int i = 0; i < blends.size(); i++) {
                add(m, questions.get(i).wanted(), guesses.get(i), blends.get(i));
            }
        }
        if (!forests.isEmpty()) {
            correct(questions, blends);
        }
        return blends;
    }

    private void add(int model, int[] wanted, Guesses guesses, Guesses blend) {
        for (int k = 0; k < wanted.length; k++) {
            double weight = fit.weights().get(model, wanted[k]);
            blend.means()[k] += weight * guesses.means()[k];
            blend.variances()[k] += weight * (guesses.variances()[k] - 1);
        }
    }

    /** One variable after another, so that its trees stay in the cache. */
    private void correct(List<Question> questions, List<Guesses> blends) {
        int width = fit.weights().columns();
        double[][] completed =
                predictors.get(0).complete(questions.stream().map(Question::row).toList(), width);
        List<List<Gap>> byVariable = IntStream.range(0, width)
                .<List<Gap>>mapToObj(j -> new ArrayList<>())
                .toList();
        for (int i = 0; i < completed.length; i++) {
            Question question = questions.get(i);
            // A blank row has nothing for the trees to read.
            for (int k = 0; question.row().size() > 0 && k < question.wanted().length; k++) {
                byVariable
                        .get(question.wanted()[k])
                        .add(new Gap(completed[i], blends.get(i).means(), k));
            }
        }
        forests.forEach((variable, own) -> byVariable.get(variable).forEach(gap -> correct(gap, variable, own)));
    }

    private static void correct(Gap gap, int variable, List<Forest> forests) {
        double plain = gap.row()[variable];
        gap.row()[variable] = gap.means()[gap.place()];
        for (Forest forest : forests) {
            gap.means()[gap.place()] += forest.correction(gap.row());
        }
        gap.row()[variable] = plain;
    }
}
