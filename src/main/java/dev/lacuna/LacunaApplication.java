package dev.lacuna;

import dev.lacuna.cli.SolveCommand;
import dev.lacuna.jobs.store.database.MoveToPostgres;
import dev.lacuna.jobs.store.database.ServiceThreads;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.linalg.Parallel;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.core.env.Environment;

/** Starts the service, or the command that the first argument names. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
public class LacunaApplication {

    LacunaApplication() {}

    public static void main(String[] arguments) {
        if (SolveCommand.isAskedFor(arguments)) {
            System.exit(SolveCommand.run(arguments));
        } else if (arguments.length > 0 && arguments[0].equals(MoveToPostgres.COMMAND)) {
            MoveToPostgres.run(Arrays.copyOfRange(arguments, 1, arguments.length));
        } else {
            SpringApplication service = new SpringApplication(LacunaApplication.class);
            service.addInitializers(context -> prepareMeanwhile(context.getEnvironment()));
            service.run(arguments);
        }
    }

    private static void prepareMeanwhile(Environment settings) {
        ThreadFactory threads = ServiceThreads.named("prepare", Parallel.STACK_BYTES);
        if (CompilerFocus.isWanted(settings)) {
            threads.newThread(CompilerFocus::apply).start();
        }
        String name = settings.getProperty("lacuna.linear-algebra", "auto");
        // A failure stays in the task: the solver's bean meets it again, and stops the start with it.
        threads.newThread(new FutureTask<>(() -> LinearAlgebra.named(name))).start();
    }
}
