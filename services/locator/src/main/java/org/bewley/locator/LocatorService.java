package org.bewley.locator;

import io.micrometer.core.instrument.Metrics;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.bewley.backbone.Messaging;
import org.bewley.backbone.Publisher;
import org.bewley.backbone.Subscriptions;
import org.bewley.engine.Methods;
import org.bewley.engine.methods.Method;
import org.bewley.model.wire.Topics;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Runs methods, each in a consumer group and on a thread of its own, so that a slow one never holds up a fast one. */
@Configuration(proxyBeanMethods = false)
@Import(Messaging.class)
@EnableConfigurationProperties(LocatorSettings.class)
public class LocatorService {
    /** Few, so that little of the slowest method's work is repeated when its partitions move. */
    private static final int SLOW_BATCH = 8;

    /** At a few milliseconds each, a batch takes a fraction of a second. */
    private static final int FAST_BATCH = 50;

    /** Beans of type {@link Method} are offered beside the built-in methods. */
    LocatorService(
            LocatorSettings settings, ObjectProvider<Method> added, Subscriptions subscriptions, Publisher publisher) {
        List<Method> methods = settings.choose(
                Stream.concat(Methods.all().stream(), added.stream()).toList());
        Generations generations = new Generations();
        RightOfWay rightOfWay = new RightOfWay();
        if (methods.stream().anyMatch(settings::isSlow)) {
            subscriptions.observe("bewley.lookahead", Topics.GROUPED, grouped -> {
                generations.note(grouped);
                rightOfWay.noteGeneration(Instant.now());
            });
        }
        for (Method method : methods) {
            String group = "bewley.locator." + method.id();
            if (settings.isSlow(method)) {
                Locator slow = new Locator(
                        method, publisher, Metrics.globalRegistry, new SlowMethodRunner(method.id(), generations));
                subscriptions.addForLongWork(group, Topics.NORMALISED, SLOW_BATCH, batch -> {
                    rightOfWay.await(batch.get(0).time());
                    slow.answer(batch);
                });
            } else {
                subscriptions.addForLongWork(
                        group,
                        Topics.NORMALISED,
                        FAST_BATCH,
                        new Locator(method, publisher, Metrics.globalRegistry, null)::answer);
            }
        }
    }
}
