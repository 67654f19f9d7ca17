package dev.lacuna.families;

import dev.lacuna.problem.Measure;
import java.util.List;
import java.util.Map;

/**
 * What an independent check found.
 *
 * @param faults a sentence for each requirement that the completion breaks
 */
public record Verdict(List<String> faults, Map<Measure, Double> measures) {

    public boolean valid() {
        return faults.isEmpty();
    }
}
