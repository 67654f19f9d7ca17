package dev.lacuna.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lacuna.linalg.Parallel;
import dev.lacuna.problem.Constraint;
import dev.lacuna.problem.Preset;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.ProblemBuilder;
import dev.lacuna.problem.Reason;
import dev.lacuna.problem.Result;
import dev.lacuna.problem.Sample;
import dev.lacuna.problem.Start;
import dev.lacuna.problem.Status;
import dev.lacuna.problem.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SamplingTest {

    private final Solver solver = new Solver();

    @Test
    void theSummaryCountsTheRunsAndShowsTheFirst() {
        List<Sample> runs = new ArrayList<>();
        Result result = solver.sampling(draws(7).samples(300).build()).runAll(runs::add);
        assertThat(runs)
                .extracting(Sample::seed)
                .containsExactlyElementsOf(LongStream.range(7, 307).boxed().toList());
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.completion()).isEqualTo(runs.get(0).completion());
        assertThat(result.iterations())
                .isEqualTo(runs.stream().mapToLong(Sample::iterations).sum());
        assertThat(result.summary().solved()).isEqualTo(300);
        assertThat(result.summary().distinct()).isEqualTo(300);
        assertThat(Arrays.stream(result.summary().iterationHistogram().counts()).sum())
                .isEqualTo(300);
        assertThat(Arrays.stream(result.summary().entryHistogram().counts()).sum())
                .isEqualTo(300 * 10);
    }

    @Test
    void aRunCanBeRepeatedAloneFromItsSeed() {
        Sample run = solver.sampling(draws(0).samples(100).build())
                .run(3, 3600, () -> false)
                .samples()
                .get(2);
        assertThat(solver.solve(draws(run.seed()).build()).completion()).isEqualTo(run.completion());
    }

    @Test
    void theRunsAreTheSameOnOneCoreAsOnAll() {
        Sampling sampling = solver.sampling(draws(0).samples(2000).build());
        List<Sample> onAll = sampling.run(1, 3600, () -> false).samples();
        List<Parallel.Core> taken =
                Stream.generate(Parallel::occupy).limit(Parallel.CORES).toList();
        try {
            assertThat(sampling.run(1, 3600, () -> false).samples()).isEqualTo(onAll);
        } finally {
            taken.forEach(Parallel.Core::close);
        }
    }

    @Test
    void equalAnswersCountOnce() {
        Problem known = Problem.builder(Constraint.CORRELATION)
                .size(2)
                .value(0, 1, 0.5)
                .samples(20)
                .build();
        assertThat(solver.solve(known).summary().distinct()).isEqualTo(1);
    }

    @Test
    void runsCutShortAreNotCountedAndTheResultSaysSo() {
        Sampling sampling = solver.sampling(draws(0).samples(100).build());
        Tally tally = sampling.tally();
        tally.add(sampling.run(0, 0, () -> false));
        Result late = tally.result(0, false);
        assertThat(late.reason()).isEqualTo(Reason.TIME_LIMIT);
        assertThat(late.summary().samples()).isZero();
        assertThat(late.warnings()).extracting(Warning::code).contains("incomplete");
        assertThat(tally.result(0, true).status()).isEqualTo(Status.CANCELLED);
    }

    @Test
    void aProofOfInfeasibilityStandsForTheJob() {
        Problem impossible = Problem.builder(Constraint.CORRELATION)
                .size(3)
                .value(0, 1, 1)
                .value(1, 2, 1)
                .value(0, 2, 0)
                .samples(5)
                .build();
        assertThat(solver.solve(impossible).status()).isEqualTo(Status.INFEASIBLE);
    }

    private static ProblemBuilder draws(long seed) {
        return Problem.builder(Constraint.CORRELATION)
                .size(5)
                .solver(options -> options.preset(Preset.PAPER)
                        .start(Start.RANDOM_SYMMETRIC)
                        .seed(seed));
    }
}
