package dev.lacuna.families.distance.report;

import dev.lacuna.families.Outcome;
import dev.lacuna.families.distance.model.DistanceCandidate;
import dev.lacuna.families.distance.model.DistanceContext;
import dev.lacuna.families.distance.model.DistanceModel;
import dev.lacuna.families.distance.model.FittedRanges;
import dev.lacuna.families.distance.model.PairTensions;
import dev.lacuna.families.distance.model.network.Gauge;
import dev.lacuna.families.distance.model.network.Network;
import dev.lacuna.families.distance.polish.RobustFit;
import dev.lacuna.geometry.Points;
import dev.lacuna.linalg.Matrix;
import dev.lacuna.problem.Completion;
import dev.lacuna.problem.CoreFields;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.distance.DistanceFields;
import dev.lacuna.problem.distance.Loss;

/** Makes the outcome of a run from the points that it found: the completion, its further fields, and the warnings. */
public final class DistanceReport {

    private static final String RADII = "radii";

    private final Problem problem;
    private final DistanceModel model;
    private final DistanceCandidate found;
    private final DistanceContext scope;

    public DistanceReport(Problem problem, DistanceModel model, DistanceCandidate found, DistanceContext scope) {
        this.problem = problem;
        this.model = model;
        this.found = found;
        this.scope = scope;
    }

    public Outcome outcome() {
        Network network = model.network;
        Matrix points =
                Points.inDimension(found.points(), Math.max(1, found.points().columns()));
        Matrix arranged = DistanceCompletion.arrange(problem, model, points);
        Matrix placed = model.toUser(arranged);
        Completion completion = DistanceCompletion.of(problem, placed, found.converged());
        boolean ranked = problem.rank() != null;
        FittedRanges fit = network.fitted() && ranked ? FittedRanges.at(model, points) : null;
        Ambiguity ambiguity = Ambiguity.of(network, fit, found, ranked, scope);
        DistanceWarnings warnings = new DistanceWarnings(problem, model);
        warnings.ofAmbiguity(ambiguity);
        if (found.converged()) {
            warnings.ofHands(arranged);
        } else if (scope.driver().stop() == null) {
            warnings.ofStall(model.fromUser(placed), scope.acceptable());
        }
        if (fit != null) {
            completion = withErrors(completion, fit, placed, warnings);
            if (found.converged() && !problem.anchors().isEmpty() && network.fit.gauge == Gauge.LENGTH) {
                warnings.ofNoise(fit.readingNoise(model));
            }
            completion = withRadii(completion, fit, ambiguity, warnings);
        } else if (network.fitted()) {
            completion = completion.with(DistanceFields.TENSIONS, tensions());
        }
        return Outcome.of(found.converged(), completion)
                .withRank(found.points().columns())
                .with(Measure.RELATIVE_ERROR_DB, found.relativeErrorDb())
                .with(warnings.all());
    }

    private Completion withErrors(Completion bare, FittedRanges fit, Matrix placed, DistanceWarnings warnings) {
        Completion completion = bare;
        Loss loss = DistanceFields.loss(problem);
        if (fit.showsNoise() && found.converged()) {
            double unit = model.userLength(1);
            double size = loss == Loss.LOG ? 1 : model.network.fit.gauge.of(unit);
            completion = completion.with(
                    DistanceFields.NOISE, fit.readingNoise(model) * size * Math.sqrt(model.usualWeight));
        }
        if (loss == Loss.ROBUST) {
            NamedOutliers outliers = NamedOutliers.of(problem, model, fit.loss(), placed);
            warnings.ofMostlyOutliers(outliers.mostlyWrong());
            return completion.with(DistanceFields.OUTLIERS, outliers.list());
        }
        if (loss == Loss.SQUARED && found.converged()) {
            warnings.ofSuspects(RobustFit.suspects(model.network, found.points(), scope));
        }
        return completion;
    }

    private Completion withRadii(
            Completion completion, FittedRanges fit, Ambiguity ambiguity, DistanceWarnings warnings) {
        Double level = problem.get(CoreFields.INTERVALS);
        if (level == null || !found.converged()) {
            return completion;
        }
        scope.begin(RADII);
        double[] own = ErrorRadii.of(fit, found.points(), ambiguity, level, scope);
        if (!fit.showsNoise() || scope.driver().interrupted()) {
            warnings.ofMissingRadii(fit.showsNoise());
        }
        double[] radii = new double[own.length];
        for (int point = 0; point < own.length; point++) {
            radii[model.userPoint(point)] = model.userLength(own[point]);
        }
        return completion.with(DistanceFields.RADII, radii);
    }

    /** The multipliers of a fit without a rank, for each of the user's cells. */
    private double[] tensions() {
        PairTensions tensions = found.tensions();
        double scale = model.usualWeight * (problem.squared() ? Math.pow(model.userLength(1), 2) : 1);
        double[] byCell = new double[problem.cells().size()];
        for (int k = 0; k < tensions.values().length; k++) {
            int one = model.userPoint(tensions.from()[k]);
            int other = model.userPoint(tensions.to()[k]);
            byCell[problem.cells().find(Math.min(one, other), Math.max(one, other))] += scale * tensions.values()[k];
        }
        return byCell;
    }
}
