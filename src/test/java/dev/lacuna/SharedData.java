package dev.lacuna;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public data sets that the project does not ship. The folder is named by the variable LACUNA_TEST_DATA. */
public final class SharedData {

    private SharedData() {}

    /** The file, or else the calling test is skipped. */
    public static Path file(String name) {
        String folder = System.getenv().getOrDefault("LACUNA_TEST_DATA", "../shared/data");
        Path file = Path.of(folder, name);
        assumeTrue(Files.exists(file), () -> "Needs " + name + " in the folder that LACUNA_TEST_DATA names");
        return file;
    }
}
