package dev.lacuna;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** Starts the service. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
public class LacunaApplication {

    LacunaApplication() {}

    public static void main(String[] arguments) {
        SpringApplication.run(LacunaApplication.class, arguments);
    }
}
