package org.bewley.cli.transport;

import java.util.Map;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

/** The setting {@code bewley.kafka.prefix}, for the commands that send records without starting a service. */
public final class TopicPrefix {
    public static final String SETTING = "bewley.kafka.prefix";

    private TopicPrefix() {}

    /** From where a service reads it: a system property, the environment, or {@code bewley.yaml} in the working folder. */
    public static String configured() {
        StandardEnvironment environment = new StandardEnvironment();
        environment
                .getPropertySources()
                .addLast(new MapPropertySource("defaults", Map.of("spring.config.name", "bewley")));
        ConfigDataEnvironmentPostProcessor.applyTo(environment);
        return Binder.get(environment).bind(SETTING, String.class).orElseGet(() -> "");
    }
}
