package dev.lacuna.methods;

import dev.lacuna.sets.Projection;
import java.util.List;
import java.util.stream.IntStream;

/** The two-set step on (C₁, C₂), (C₂, C₃), … (C_N, C₁) in turn. The residual is the largest of theirs. */
final class CyclicDouglasRachford implements Splitting {

    private final List<DouglasRachford> pairs;
    private final double[] x;

    CyclicDouglasRachford(List<? extends Projection> sets, double relaxation, double[] start) {
        pairs = IntStream.range(0, sets.size())
                .mapToObj(k -> new DouglasRachford(sets.get(k), sets.get((k + 1) % sets.size()), relaxation, start))
                .toList();
        x = start.clone();
    }

    @Override
    public double step() {
        double residual = 0;
        for (DouglasRachford pair : pairs) {
            System.arraycopy(x, 0, pair.state(), 0, x.length);
            residual = Math.max(residual, pair.step());
            System.arraycopy(pair.state(), 0, x, 0, x.length);
        }
        return residual;
    }

    @Override
    public double[] shadow() {
        return pairs.get(0).shadow();
    }

    @Override
    public double[] counterpart() {
        return pairs.get(pairs.size() - 1).shadow();
    }

    @Override
    public double[] state() {
        return x;
    }
}
