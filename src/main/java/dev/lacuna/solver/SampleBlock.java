package dev.lacuna.solver;

import dev.lacuna.problem.Result;
import dev.lacuna.problem.Sample;
import dev.lacuna.problem.Stage;
import java.util.List;

/**
 * Consecutive runs of a job with {@code samples}: the unit in which they are shared out and stored.
 *
 * @param samples the runs that finished, in the order of their seeds: all, unless time ran out or it was cancelled
 * @param shown the block's first solved run, or else its first run
 * @param stages the sums over all of its runs
 */
public record SampleBlock(int index, List<Sample> samples, Result shown, List<Stage> stages) {}
