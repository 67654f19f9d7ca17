package dev.lacuna.formats.layout.cells;

import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lacuna.formats.ReadingContract;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

public class CellMarksTest extends ReadingContract {

    public static Stream<Arguments> readings() {
        return Stream.of(
                arguments(
                        CORRELATION,
                        ",a,b,c\na,1,,\nb,-.25 (.03),1,\n,\"[-.40, -.10]\",,\nc,.12+,.31a,1\n",
                        "a,b,c: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(DISTANCE, ",a,b,c\na,x,3,4\nb,3,x,5\nc,4,5,x\n", "a,b,c: ? 3 4; 3 ? 5; 4 5 ?"),
                arguments(LOW_RANK, ",p,q\nx,EUR 1.5,EUR 2\nz,EUR 3,EUR 4\n", "x,z x p,q: 1.5 2; 3 4"),
                arguments(
                        CORRELATION,
                        ";a;b;c\na;1;-,25*;,12\nb;-,25*;1;,31**\nc;,12;,31**;1\n",
                        "a,b,c: 1 -0.25 0.12; -0.25 1 0.31; 0.12 0.31 1"),
                arguments(
                        CORRELATION,
                        ",a,b,c\na,(.8),,\nb,-.25,(.9),\nc,.12,.31,(.7)\n",
                        "a,b,c: ? -0.25 0.12; -0.25 ? 0.31; 0.12 0.31 ?"),
                arguments(DISTANCE, "from,to,d\na,b,3 km\na,c,4 km\nb,c,5 km\n", "a,b,c: ? 3 4; 3 ? 5; 4 5 ?"),
                arguments(DISTANCE, ",a,b\na,0,3km\nb,3km,0\n", "a,b: 0 3; 3 0"),
                arguments(LOW_RANK, "x\t5 kg\t3 m\ny\t6 kg\t\nz\t7 kg\t4 m\n", "x,y,z x: 5 3; 6 ?; 7 4"),
                arguments(LOW_RANK, "dose,10 mg,20 mg\nx,1.5,2\ny,2,3\n", "x,y x 10 mg,20 mg: 1.5 2; 2 3"),
                arguments(LOW_RANK, "d,p,q\n5 km,1,2\n10 km,3,4\n", "5 km,10 km x p,q: 1 2; 3 4"),
                arguments(LOW_RANK, "Month,A,B\nJan,1.2*,1.9*\nFeb,1.4,\n", "Jan,Feb x A,B: 1.2 1.9; 1.4 ?"),
                arguments(LOW_RANK + "&percent=true", "90.1,9.9\n", "0.901 0.099"));
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments(DISTANCE, ",a,b,c\na,0,3 km,400 m\nb,3 km,0,5 km\nc,400 m,5 km,0\n", "another unit"),
                arguments(DISTANCE, ",a,b\na,0,3 km\nb,3000 m,0\n", "mixes the units km and m"));
    }
}
