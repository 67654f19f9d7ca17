package dev.lacuna.problem;

/** One kind of work that really ran: a method under its own name, or one of the others here. */
public record Stage(String name, long iterations, double seconds) {

    public static final String START = "start";
    public static final String POLISH = "polish";
    public static final String CONSTRUCTION = "construction";

    public Stage plus(Stage more) {
        return new Stage(name, iterations + more.iterations, seconds + more.seconds);
    }
}
