package dev.lacuna.problem.lowrank.fit;

import java.util.List;

/** A model of a table's rows, in standard units. */
public interface RowModel {

    /** A predictor with its own work space, for one thread. */
    Predictor predictor();

    /** What is expected in some cells, and the variance about that. */
    record Guesses(double[] means, double[] variances) {

        public Guesses(int size) {
            this(new double[size], new double[size]);
        }
    }

    /** A row, and some variables that it does not know. */
    record Question(KnownRow row, int[] wanted) {

        /** Asks for all of the row's gaps. */
        public static Question ofGaps(KnownRow row, int width) {
            return new Question(row, row.gaps(width));
        }
    }

    /** Predicts cells of rows from their known cells. Many rows at once are far quicker than each alone. */
    interface Predictor {

        /** The guesses for each row's wanted variables. Variances cost more, so only if asked for. */
        List<Guesses> gaps(List<Question> questions, boolean withVariances);

        /** The whole rows, with a guess in each gap. */
        default double[][] complete(List<KnownRow> rows, int width) {
            List<Question> questions =
                    rows.stream().map(row -> Question.ofGaps(row, width)).toList();
            List<Guesses> guesses = gaps(questions, false);
            double[][] completed = new double[rows.size()][width];
            for (int i = 0; i < completed.length; i++) {
                new KnownRow(questions.get(i).wanted(), guesses.get(i).means()).write(completed[i], 0);
                rows.get(i).write(completed[i], 0);
            }
            return completed;
        }

        /** The guess for each known cell from its row's other cells, which is how it would be filled as a gap. */
        List<Guesses> leaveOneOut(List<KnownRow> rows);
    }
}
