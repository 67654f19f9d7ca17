package dev.lacuna.jobs;

import java.nio.file.Path;
import java.util.List;

class H2JobsTest extends JobsContract {

    @Override
    List<String> database(Path folder) {
        return Node.embedded(folder);
    }
}
