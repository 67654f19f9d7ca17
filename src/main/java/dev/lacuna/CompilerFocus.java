package dev.lacuna;

import dev.lacuna.linalg.Parallel;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.env.Environment;

/**
 * Keeps HotSpot's optimising compiler for the solvers and the parsers. On a small machine it has one thread, which the
 * frameworks would hold for the first minute of use, taking a core while the solvers' loops wait in its queue. They run
 * once a request, so the quick compiler's code serves them. {@code lacuna.focus-compiler} turns this on or off.
 */
final class CompilerFocus {
    private static final Logger LOG = LoggerFactory.getLogger(CompilerFocus.class);
    private static final int MOST_CORES = 4;

    /** Packages whose methods are optimised neither by themselves nor within their callers. */
    private static final List<String> PLUMBING = List.of(
            "org.springframework",
            "org.springdoc",
            "org.hibernate",
            "org.antlr",
            "net.bytebuddy",
            "org.flywaydb",
            "org.h2",
            "org.postgresql",
            "com.zaxxer",
            "com.github.kagkarlsson",
            "org.apache.catalina",
            "org.apache.coyote",
            "org.apache.tomcat",
            "jakarta",
            "io.micrometer",
            "ch.qos",
            "dev.lacuna.web",
            "dev.lacuna.jobs.queue",
            "dev.lacuna.jobs.service",
            "dev.lacuna.jobs.store");

    /** Packages that are busy while the service starts or once a request. A solver's loop may still take them in. */
    private static final List<String> OCCASIONAL = List.of(
            "jdk.internal.org",
            "jdk.internal.jimage",
            "jdk.internal.loader",
            "jdk.internal.module",
            "jdk.internal.reflect",
            "jdk.proxy2",
            "java.lang.reflect",
            "java.net",
            "java.time",
            "sun.invoke",
            "sun.reflect",
            "sun.util",
            "org.slf4j",
            "dev.lacuna.jobs.work");

    private CompilerFocus() {}

    static boolean isWanted(Environment settings) {
        return settings.getProperty("lacuna.focus-compiler", Boolean.class, Parallel.CORES <= MOST_CORES);
    }

    /** A Java that takes no such directive runs as it would have. */
    static void apply() {
        List<String> excluded =
                Stream.concat(PLUMBING.stream(), OCCASIONAL.stream()).toList();
        String directives = "[{match: " + patterns("", excluded) + ", c2: {Exclude: true}},"
                + " {match: \"*.*\", c2: {inline: " + patterns("-", PLUMBING) + "}}]";
        try {
            // The command reads a directive only from a file.
            Path file = Files.createTempFile("lacuna-", ".json");
            try {
                Files.writeString(file, directives);
                LOG.debug("{}", command("compilerDirectivesAdd", '"' + file.toString() + '"'));
            } finally {
                Files.delete(file);
            }
        } catch (IOException | JMException | JMRuntimeException refusal) {
            LOG.debug("The compiler takes no directive", refusal);
        }
    }

    private static String patterns(String sign, List<String> packages) {
        return packages.stream()
                .map(name -> '"' + sign + name.replace('.', '/') + "/*.*\"")
                .collect(Collectors.joining(", ", "[", "]"));
    }

    /** Runs one of {@code jcmd}'s commands in this process, and gives what it printed. */
    static Object command(String name, String... arguments) throws JMException {
        return ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        name,
                        new Object[] {arguments},
                        new String[] {String[].class.getName()});
    }
}
