package dev.lacuna.linalg;

import java.lang.System.Logger.Level;

/** Chooses a back end, and loads the native one at most once. */
final class Backends {

    private Backends() {}

    static LinearAlgebra best() {
        return Best.INSTANCE;
    }

    static LinearAlgebra named(String name) {
        return switch (name) {
            case "auto" -> best();
            case "hipparchus" -> new HipparchusAlgebra();
            case "openblas" -> {
                if (best() instanceof OpenBlasAlgebra) {
                    yield best();
                }
                throw new IllegalStateException("OpenBLAS does not load on this machine. Use auto or hipparchus.");
            }
            default ->
                throw new IllegalArgumentException(
                        "There is no back end '" + name + "'. Use auto, openblas or hipparchus.");
        };
    }

    private static final class Best {
        static final LinearAlgebra INSTANCE = load();

        private static LinearAlgebra load() {
            try {
                return OpenBlasAlgebra.load();
            } catch (LinkageError | RuntimeException fault) {
                System.getLogger(Backends.class.getName())
                        .log(Level.WARNING, "OpenBLAS did not load, so the slower Hipparchus serves: " + fault);
                return new HipparchusAlgebra();
            }
        }
    }
}
