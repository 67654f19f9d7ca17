package dev.lacuna.problem;

import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot become a problem. Each fault names its place and its fix. */
public final class InvalidProblemException extends RuntimeException {

    private static final long serialVersionUID = 1;

    /** What is amiss with the input as a whole. */
    public enum Kind {
        UNREADABLE,
        WRONG,
        TOO_LARGE
    }

    /** One fault, and a JSON Pointer to it in the problem: empty for the whole. */
    public record Fault(String pointer, String detail) {}

    private final Kind kind;
    private final transient List<Fault> faults;

    public InvalidProblemException(Kind kind, List<Fault> faults) {
        super(faults.stream().limit(3).map(Fault::detail).collect(Collectors.joining(" ")));
        this.kind = kind;
        this.faults = List.copyOf(faults);
    }

    public static InvalidProblemException unreadable(String pointer, String detail) {
        return new InvalidProblemException(Kind.UNREADABLE, List.of(new Fault(pointer, detail)));
    }

    public static InvalidProblemException wrong(String pointer, String detail) {
        return new InvalidProblemException(Kind.WRONG, List.of(new Fault(pointer, detail)));
    }

    public static InvalidProblemException tooLarge(String pointer, String detail) {
        return new InvalidProblemException(Kind.TOO_LARGE, List.of(new Fault(pointer, detail)));
    }

    /** Throws {@link #wrong} if the condition holds. */
    public static void refuseIf(boolean condition, String pointer, String detail) {
        if (condition) {
            throw wrong(pointer, detail);
        }
    }

    public Kind kind() {
        return kind;
    }

    public List<Fault> faults() {
        return faults;
    }
}
