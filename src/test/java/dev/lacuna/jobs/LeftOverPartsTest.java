package dev.lacuna.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lacuna.problem.Status;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

class LeftOverPartsTest {

    @Test
    void aJobThatSeemsUntriedButHasPartsOfARunIsSolved(@TempDir Path folder) {
        String id;
        try (Node idle = new Node(Node.embedded(folder), "lacuna.workers=0")) {
            id = idle.submit(Problems.tiny());
            for (String kind : new String[] {"history", "result"}) {
                idle.bean(JdbcTemplate.class)
                        .update("insert into chunk values (?, ?, 0, 0, ?)", UUID.fromString(id), kind, new byte[1]);
            }
        }

        try (Node node = new Node(Node.embedded(folder))) {
            assertThat(node.ended(id).status()).isEqualTo(Status.SOLVED);
            assertThat(node.result(id).completion().matrix().rows()).isEqualTo(4);
            assertThat(node.history(id)).isNotEmpty();
        }
    }
}
