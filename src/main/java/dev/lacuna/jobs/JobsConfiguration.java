package dev.lacuna.jobs;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.SQLExceptionOverride;
import dev.lacuna.linalg.LinearAlgebra;
import dev.lacuna.solver.Solver;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The database, the solver and the clock. */
@Configuration(proxyBeanMethods = false)
class JobsConfiguration {

    private static final Logger LOG = LoggerFactory.getLogger(JobsConfiguration.class);

    /**
     * The pool closes the file, after the workers have handed back. Space is reused after 2 s and not 45 s, in which a
     * busy service would write a gigabyte; that is safe because {@link Storage} forces its writes to the disk.
     */
    private static final String H2_OPTIONS = ";DB_CLOSE_ON_EXIT=FALSE;RETENTION_TIME=2000;LOCK_TIMEOUT=30000"
            + ";QUERY_CACHE_SIZE=64;TRACE_LEVEL_FILE=0";

    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(DataSourceProperties properties, JobSettings settings) {
        HikariDataSource pool = new HikariDataSource();
        String url = properties.getUrl();
        pool.setJdbcUrl(url == null || url.isBlank() ? embeddedUrl(settings) : url);
        pool.setUsername(properties.getUsername());
        pool.setPassword(properties.getPassword());
        if (pool.getJdbcUrl().startsWith("jdbc:postgresql:")) {
            // The server ends the transaction of a frozen node, whose locks would otherwise stop its successor.
            pool.setConnectionInitSql("set idle_in_transaction_session_timeout = '10s'");
            pool.addDataSourceProperty("socketTimeout", "30");
            pool.addDataSourceProperty("ApplicationName", "lacuna");
        } else {
            pool.setExceptionOverride(new ClosedFile());
        }
        return pool;
    }

    /** With {@code retry}, H2 opens its file again where an interrupt of a thread has closed it. */
    private static String embeddedUrl(JobSettings settings) {
        return "jdbc:h2:retry:" + Path.of(settings.dataDir(), "lacuna").toAbsolutePath() + H2_OPTIONS;
    }

    @Bean
    Solver solver(JobSettings settings) {
        LinearAlgebra algebra = LinearAlgebra.named(settings.linearAlgebra());
        LOG.info("Linear algebra: {}", algebra.name());
        return new Solver(algebra);
    }

    /** Ticks in milliseconds, so that a time is the same before and after it is stored. */
    @Bean
    Clock clock() {
        return Clock.tickMillis(ZoneOffset.UTC);
    }

    /** H2 closes after a failed write, and opens again for a new connection. The pool must drop the old ones for that. */
    private static final class ClosedFile implements SQLExceptionOverride {

        /** H2's codes for a general error, two of input and output, and a closed database. */
        private static final Set<Integer> FATAL = Set.of(50_000, 90_028, 90_031, 90_098);

        @java.lang.Override
        public SQLExceptionOverride.Override adjudicate(SQLException fault) {
            return FATAL.contains(fault.getErrorCode()) ? Override.MUST_EVICT : Override.CONTINUE_EVICT;
        }
    }
}
