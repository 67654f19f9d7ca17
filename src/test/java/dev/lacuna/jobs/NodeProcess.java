package dev.lacuna.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A {@link Node} in a process of its own, to be killed or frozen. */
final class NodeProcess implements AutoCloseable {

    private static final String READY = "The node is ready";
    private static final Pattern ACKNOWLEDGED = Pattern.compile("Acknowledged (\\S+)\\R");

    private final Path log;
    private final Process process;

    NodeProcess(Path log, List<String> settings, String... more) throws IOException {
        this.log = log;
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx400m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                NodeProcess.class.getName(),
                "logging.level.dev.lacuna=debug"));
        command.addAll(settings);
        command.addAll(List.of(more));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        process = builder.start();
    }

    /** Submits a job for each byte of its input, and ends when that closes, so that it never outlives the test. */
    public static void main(String[] settings) throws IOException {
        try (Node node = new Node(List.of(settings))) {
            System.out.println(READY);
            for (int order = System.in.read(); order >= 0; order = System.in.read()) {
                System.out.println("Acknowledged " + node.submit(order == 0 ? Problems.tiny() : Problems.endless()));
            }
        }
    }

    NodeProcess ready() {
        Node.eventually(() -> log().contains(READY) || !process.isAlive());
        assertThat(log()).contains(READY);
        return this;
    }

    void submitTiny(int count) throws IOException {
        send(new byte[count]);
    }

    void submitEndless() throws IOException {
        send(new byte[] {1});
    }

    List<String> acknowledged() {
        return ACKNOWLEDGED.matcher(log()).results().map(id -> id.group(1)).toList();
    }

    /** How many lines of its log carry this job's id and this text. */
    long logged(String job, String text) {
        return log().lines()
                .filter(line -> line.contains("[job " + job + "]") && line.contains(text))
                .count();
    }

    long pid() {
        return process.pid();
    }

    void signal(String name) throws IOException, InterruptedException {
        Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
        assertThat(kill.waitFor()).isZero();
    }

    void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    @Override
    public void close() {
        kill();
    }

    private void send(byte[] orders) throws IOException {
        process.getOutputStream().write(orders);
        process.getOutputStream().flush();
    }

    private String log() {
        try {
            return Files.readString(log, StandardCharsets.ISO_8859_1);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
