package dev.lacuna.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.lacuna.problem.Constraint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;

/** Runs the examples, and the requests that the documentation shows. */
class EndToEndTest {

    private static final Pattern SHELL_BLOCK = Pattern.compile("```sh\\R(.*?)```", Pattern.DOTALL);
    private static final Pattern INLINE_JSON = Pattern.compile("--json\\s+'");
    private static final Pattern REQUEST = Pattern.compile(
            "curl -s '?localhost:8080(/api/v1/jobs[^\\s']*)'?[\\s\\\\]+-H 'Prefer: wait=\\d+'[\\s\\\\]+--json '([^']*)'");

    private final Client client = Service.open().client();

    @Test
    void hasAnExampleOfEveryConstraint() {
        assertThat(examples().map(example -> example.at("/problem/constraint").asString()))
                .containsAll(
                        Arrays.stream(Constraint.values()).map(Constraint::id).toList());
    }

    /** An example may show a conflict only if its description says so. */
    @TestFactory
    Stream<DynamicTest> solvesEveryExample() {
        return examples()
                .map(example -> dynamicTest(example.get("name").asString(), () -> {
                    Response result = client.waiting()
                            .post(Client.JOBS, example.get("problem").toString())
                            .expect(200);
                    String words = example.get("name").asString() + " "
                            + example.get("description").asString();
                    boolean showsConflict = words.matches("(?is).*(conflict|infeasible|cannot|impossible).*");

                    assertThat(result.at("/status"))
                            .isIn(showsConflict ? List.of("solved", "infeasible") : List.of("solved"));
                    for (String part : List.of("/problem", "/overview", "/iterates")) {
                        client.get(result.header("Location") + part).expect(200);
                    }
                }));
    }

    @TestFactory
    List<DynamicTest> runsEveryRequestInTheDocumentation() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> top = Files.list(Path.of("."));
                Stream<Path> docs = Files.list(Path.of("docs"))) {
            for (Path page : Stream.concat(top, docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList()) {
                SHELL_BLOCK
                        .matcher(Files.readString(page))
                        .results()
                        .map(block -> block.group(1))
                        .filter(INLINE_JSON.asPredicate())
                        .forEach(block -> tests.add(dynamicTest(page + " #" + tests.size(), () -> run(block))));
            }
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    private void run(String block) {
        List<MatchResult> requests = REQUEST.matcher(block).results().toList();
        assertThat(requests.size())
                .as("the requests in the form that this test runs, in%n%s", block)
                .isEqualTo(INLINE_JSON.matcher(block).results().count());
        for (MatchResult request : requests) {
            String job = client.waiting()
                    .post(request.group(1), request.group(2))
                    .expect(200)
                    .header("Location");
            assertThat(client.get(job).at("/status")).as(request.group(2)).isIn("solved", "infeasible");
        }
    }

    private Stream<JsonNode> examples() {
        return client.get("/api/v1/examples").expect(200).json().valueStream();
    }
}
