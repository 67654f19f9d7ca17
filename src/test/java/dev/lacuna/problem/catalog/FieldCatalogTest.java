package dev.lacuna.problem.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lacuna.problem.Field;
import dev.lacuna.problem.Measure;
import dev.lacuna.problem.Problem;
import dev.lacuna.problem.SolverOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FieldCatalogTest {

    @Test
    void listsEveryFieldThatAClassDeclares() throws IOException {
        long declared = 0;
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> !file.endsWith("RequestFields.java"))
                    .toList()) {
                declared += Pattern.compile("static final Field<")
                        .matcher(Files.readString(file))
                        .results()
                        .count();
            }
        }

        assertThat(FieldCatalog.all()).hasSize((int) declared);
    }

    @Test
    void noTwoFieldsShareAPlaceAndAName() {
        assertThat(FieldCatalog.all().stream().map(field -> field.place() + " " + field.name()))
                .doesNotHaveDuplicates();
        assertThat(FieldCatalog.at(Field.Place.CHECK).stream().map(Field::name))
                .doesNotContainAnyElementsOf(
                        Arrays.stream(Measure.values()).map(Measure::field).toList());
    }

    /** A component without a field would be missing from JSON, the query and OpenAPI. */
    @Test
    void everyComponentOfAProblemAndItsOptionsIsAField() {
        Stream<String> ofProblem = Arrays.stream(Problem.class.getRecordComponents())
                .map(component -> component.getName().replace("requestedObjective", "objective"))
                .filter(name -> !Set.of("rows", "columns", "cells", "labels", "solver", "warnings", "fields")
                        .contains(name));
        Stream<String> ofSolver = Arrays.stream(SolverOptions.class.getRecordComponents())
                .map(component -> Field.SOLVER + component.getName());

        assertThat(FieldCatalog.at(Field.Place.PROBLEM).stream().map(Field::name))
                .containsAll(Stream.concat(ofProblem, ofSolver).toList());
    }
}
