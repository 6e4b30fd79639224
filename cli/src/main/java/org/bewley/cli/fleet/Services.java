package org.bewley.cli.fleet;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bewley.backbone.Stalls;
import org.bewley.backbone.Subscriptions;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

/** Any of the services in one Spring application. */
public final class Services {
    private static final Duration POLL = Duration.ofMillis(20);

    private Services() {}

    /** Gives every role the health probes and metrics. */
    @EnableAutoConfiguration
    @Import(MetricsPort.class)
    static class Probes {
        @Bean
        HealthIndicator consumersHealthIndicator(ApplicationContext services) {
            return () -> (consumersAssigned(services) ? Health.up() : Health.down()).build();
        }

        @Bean
        HealthIndicator progressHealthIndicator(ObjectProvider<Stalls> stalls) {
            return () -> {
                List<String> stalled =
                        stalls.stream().flatMap(own -> own.current().stream()).toList();
                return (stalled.isEmpty() ? Health.up() : Health.down().withDetail("stalled", stalled)).build();
            };
        }
    }

    /** An application in which the given settings outrank the environment, which outranks the defaults. */
    public static SpringApplication application(Set<ServiceRole> roles, Map<String, Object> settings) {
        SpringApplication application = new SpringApplication(Probes.class);
        application.addPrimarySources(
                roles.stream().<Class<?>>map(ServiceRole::configuration).toList());
        application.addListeners(new WarmUp(roles));
        application.setBannerMode(Banner.Mode.OFF);
        application.setLogStartupInfo(false);
        application.setDefaultProperties(defaults(roles));
        StandardEnvironment environment = new StandardEnvironment();
        environment.getPropertySources().addFirst(new MapPropertySource("command line", settings));
        application.setEnvironment(environment);
        return application;
    }

    /** Returns once every consumer has joined its group, however long Kafka takes. */
    public static void awaitConsumers(ApplicationContext services) throws InterruptedException {
        while (!consumersAssigned(services)) {
            Thread.sleep(POLL.toMillis());
        }
    }

    /** A notifier alone has no consumers. */
    private static boolean consumersAssigned(ApplicationContext services) {
        return services.getBeanProvider(Subscriptions.class).stream().allMatch(Subscriptions::assigned);
    }

    private static Map<String, Object> defaults(Set<ServiceRole> roles) {
        Map<String, Object> defaults = new HashMap<>();
        // Spring would otherwise obey any application.properties that lies in the working folder.
        defaults.put("spring.config.name", "bewley");
        defaults.put("logging.level.org.apache.kafka", "WARN");
        // It warns of the counters that are made early, at zero.
        defaults.put("logging.level.io.micrometer.core.instrument.composite", "ERROR");
        defaults.put("management.endpoint.health.group.readiness.include", "readinessState,consumers,progress,db");
        defaults.put("management.endpoint.health.validate-group-membership", false);
        defaults.put(
                "management.metrics.tags.roles",
                roles.stream().map(ServiceRole::toString).collect(Collectors.joining(",")));
        defaults.put("management.metrics.distribution.slo.bewley", MetricsPort.BUCKETS);
        if (roles.equals(Set.of(ServiceRole.LOCATOR))) {
            defaults.put("spring.autoconfigure.exclude", DataSourceAutoConfiguration.class.getName());
        }
        return defaults;
    }
}
