package dev.lacuna.formats.json;

import static dev.lacuna.formats.Requests.read;
import static dev.lacuna.formats.Requests.refusal;
import static dev.lacuna.formats.Requests.spell;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lacuna.formats.JsonOutput;
import dev.lacuna.problem.InvalidProblemException;
import dev.lacuna.problem.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The JSON here has single quotes for double ones. */
class JsonProblemTest {

    private static String json(String text) {
        return text.replace('\'', '"');
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'constraint':'psd','labels':['a','b'],'matrix':[[4,1],[1,null]]}",
                "{'matrix':[[4,null],[1.0,null]],'rank':null,'rowLabels':['a','b'],'constraint':'psd'}",
                "{'constraint':'psd','labels':['a','b'],'matrix':[[4],[1e0,null]]}",
                "{'entries':[{'rowLabel':'b','column':0,'value':1},{'row':0,'column':0,'value':4}],'labels':['a','b'],'constraint':'psd'}",
                "{'constraint':'psd','entries':[{'rowLabel':'a','columnLabel':'a','value':4},{'value':1,'columnLabel':'a','rowLabel':'b'}]}"
            })
    void takesFieldsInAnyOrderAndCellsInAnyForm(String problem) {
        assertThat(spell(read(json(problem), ""))).isEqualTo("a,b: 4 1; 1 ?");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'constraint':'correlation','objective':'nearest','name':'Öl','labels':['a','b','c'],'minEigenvalue':0.1,'decimals':3,"
                        + "'matrix':[[1,0.1234567890123456,null],[null,1,-0.0],[null,null,1]],'epsilon':0.5,"
                        + "'entries':[{'row':0,'column':1,'weight':3},{'row':2,'column':0,'lower':-1,'upper':0},{'row':1,'column':2,'fixed':true}],"
                        + "'solver':{'preset':'paper','method':'dykstra','start':'random-gram','resume':'j','seed':-9007199254740993,'relaxation':1.5,"
                        + "'acceleration':false,'polish':true,'tolerance':0,'maxIterations':1e6,'timeLimitSeconds':2.5,'keepEvery':100}}",
                "{'constraint':'distance','size':9,'rank':1,'squared':true,'entries':[{'row':8,'column':1,'value':1e-300}],"
                        + "'anchors':[{'point':2,'position':[0.5]}],'reference':[[1],[2],[3],[4],[5],[6],[7],[8],[9]]}",
                "{'constraint':'distance','size':1,'atomRecords':[{'name':'CA','residue':'GLY','residueNumber':-3,'chain':'A','hetero':true}]}",
                "{'constraint':'doubly-stochastic','shape':[1,2],'rowSums':[3],'columnSums':[1,2],'columnLabels':[2019,2020],'samples':5,"
                        + "'solver':{'formulation':'product-space'}}",
                "{'constraint':'low-rank','objective':'nearest','shrinkage':0.5,'matrix':[[1,2,null]]}",
                "{'constraint':'psd','objective':'nearest','keepDiagonal':true,'matrix':[[1e300]]}",
                "{'constraint':'riccati','riccati':{'a':[[0,1],[0,0]],'b':[[0],[1]],'q':[[1,0],[0,1]],'r':[[2]]}}"
            })
    void aWrittenProblemReadsBackEqual(String text) throws IOException {
        Problem problem = read(json(text), "");
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        JsonOutput.writeProblem(problem, written);

        assertThat(read(written.toByteArray(), ""))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'size':2}                                        | WRONG      | /constraint         | constraint is missing
            {'constraint':'pds'}                              | WRONG      | /constraint         | one of psd, correlation
            {'epsilom':1}                                     | WRONG      | /epsilom            | Did you mean 'epsilon'?
            {'solver':{'sed':1}}                              | WRONG      | /solver/sed         | Did you mean 'seed'?
            {'entries':[{'row':0,'col':1}]}                   | WRONG      | /entries/0/col      | Did you mean 'column'?
            {'rank':2.5}                                      | WRONG      | /rank               | whole number
            {'rank':'2'}                                      | WRONG      | /rank               | the text '2'
            {'size':1e10}                                     | WRONG      | /size               | whole number
            {'matrix':[[1,NaN]]}                              | WRONG      | /matrix/0/1         | null where it is unknown
            {'matrix':[[1],[1e999]]}                          | WRONG      | /matrix/1/0         | matrix[1][0] must be a finite
            {'matrix':[[[1]]]}                                | WRONG      | /matrix/0/0         | is an array
            {'matrix':[1,2]}                                  | WRONG      | /matrix/0           | a column is [[0], [1]]
            {'riccati':{'r':1}}                               | WRONG      | /riccati/r          | [[1]] for one number
            {'labels':['a',null]}                             | WRONG      | /labels/1           | must be text
            {'name':'\\ud800'}                                | WRONG      | /name               | valid Unicode
            {'entries':[{'row':-1}]}                          | WRONG      | /entries/0/row      | counting from 0
            {'entries':[{'row':0,'column':0},{'row':0}]}      | WRONG      | /entries/1          | needs a column
            {'entries':[{'row':0,'rowLabel':'a'}]}            | WRONG      | /entries/0/rowLabel | not both
            {'reference':[[1,2],[3]]}                         | WRONG      | /reference/1        | like the first row
            {'riccati':{'a':[[1]]}}                           | WRONG      | /riccati/b          | is missing
            {'constraint':'distance','size':2,'cutoff':3}     | WRONG      | /cutoff             | has no use
            [{'constraint':'psd'}]                            | WRONG      | ``                  | must be an object
            {'size':1,'size':2}                               | UNREADABLE | /size               | Duplicate
            {'matrix':[[1,2],[3                               | UNREADABLE | /matrix/1/0         | line 1, column
            {'size':1}{'size':1}                              | UNREADABLE | ``                  | one problem at a time
            """)
    void aMistakeIsNamedAndLocated(String text, InvalidProblemException.Kind kind, String pointer, String message) {
        InvalidProblemException refusal = refusal(json(text), "");

        assertThat(refusal).hasMessageContaining(message);
        assertThat(refusal.kind()).isEqualTo(kind);
        assertThat(refusal.faults().get(0).pointer()).isEqualTo(pointer);
    }

    @Test
    void theQueryAddsToTheBody() {
        Problem problem = read(
                "[[0,3],[3,0]]",
                json(
                        "distance&rank=1&squared=True&solver.seed=7&labels=a,\"b,c\"&anchors=[{'point':'b,c','position':[2]}]"
                                + "&entries=[{'row':0,'column':1,'fixed':true}]"));

        assertThat(problem.labels().rows()).containsExactly("a", "b,c");
        assertThat(problem.anchors().get(0).point()).isEqualTo(1);
        assertThat(problem.cells().isFixed(problem.cells().find(0, 1))).isTrue();
        assertThat(problem.solver().seed()).isEqualTo(7);
        assertThat(problem.squared()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seed=1          | Did you mean 'solver.seed'?
            size=3          | given as both '3' and '2'
            labels=a,b      | labels is given twice
            epsilon=1,5     | epsilon must be a finite number
            epsilon=NaN     | epsilon must be a finite number
            skipLines=-1    | 0 or more
            encoding=klingon| the name of an encoding
            shape=2         | two whole numbers
            anchors=3       | one JSON array
            """)
    void aMistakeInTheQueryIsNamed(String query, String message) {
        assertThat(refusal(json("{'constraint':'psd','size':2,'labels':['a','b']}"), query))
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"// exported today\n", "```json\n"})
    void aLineAboveTheJsonIsNamedAsItsFault(String line) {
        assertThat(refusal(line + json("{'matrix': [[1, 0.5], [0.5, 1]]}"), "correlation"))
                .hasMessageContaining("The JSON is malformed at line 1");
    }
}
