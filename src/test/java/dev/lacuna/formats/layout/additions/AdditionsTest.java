package dev.lacuna.formats.layout.additions;

import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lacuna.formats.ReadingContract;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

public class AdditionsTest extends ReadingContract {

    public static Stream<Arguments> readings() {
        return Stream.of(
                arguments(
                        CORRELATION,
                        "V,a,b,c\na,-,,\nb,-.25,-,\nc,.12,.31,-\nMean,3.1,4.2,2.5\n",
                        "a,b,c: ? -0.25 0.12; -0.25 ? 0.31; 0.12 0.31 ?"),
                arguments(DISTANCE, "M,0\nN,3,0\nP,4,5,0\n", "M,N,P: 0 3 4; 3 0 5; 4 5 0"),
                arguments(
                        CORRELATION,
                        ",,a,b,c\nCorrelation,a,1,-.25,.12\n,b,-.25,1,.31\n,c,.12,.31,1\nSig.,a,,.01,.02\n,b,.01,,.03\n,c,.02,.03,\n",
                        "a,b,c: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(CORRELATION, "Variable,a,b,Pa,Pb\na,1,0.5,_,0.01\nb,0.5,1,0.01,_\n", "a,b: 1 0.5; 0.5 1"),
                arguments(
                        CORRELATION,
                        "Variable,Mean,SD,a,b,c\na,3,1,1,,\nb,4,2,-.25*,1,\nc,5,1,.12,.31**,1\n",
                        "a,b,c: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "\ta\tb\tc\na\t1\nb\t-.25\t1\n\t(0.01)\nc\t.12\t.31\t1\n\t(0.20)\t(0.00)\n",
                        "a,b,c: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        "\tM\tSD\t1\t2\na\t3\t1\t\u2014\nb\t4\t2\t-.25\t\u2014\nc\t5\t1\t.12\t.31\n",
                        "a,b,c: ? -0.25 0.12; -0.25 ? 0.31; 0.12 0.31 ?"),
                arguments(
                        CORRELATION,
                        "Correlations\n\t\t\ta\tb\nSpearman's rho\ta\tCorrelation Coefficient\t1.000\t.500**\n\t\tSig. (2-tailed)\t.\t.000\n\t\tN\t9\t9\n\tb\tCorrelation Coefficient\t.500**\t1.000\n\t\tSig. (2-tailed)\t.000\t.\n\t\tN\t9\t9\n",
                        "a,b: 1 0.5; 0.5 1"),
                arguments(DISTANCE, "3\n0 3 4\n3 0 5\n4 5 0\n", "0 3 4; 3 0 5; 4 5 0"),
                arguments(
                        "psd",
                        "_TYPE_,_NAME_,a,b\nCOV,a,4,1\nCOV,b,1,9\nN,,5,5\nCORR,a,1,.2\nCORR,b,.2,1\n",
                        "a,b: 4 1; 1 9"));
    }

    static Stream<Arguments> refusals() {
        return Stream.of(arguments(LOW_RANK, "2 2\n1\n2\n3\n4\n", "Matrix Market array"));
    }
}
