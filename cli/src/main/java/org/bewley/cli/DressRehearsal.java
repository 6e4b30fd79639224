package org.bewley.cli;

import io.micrometer.core.instrument.Clock;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.bewley.backbone.Message;
import org.bewley.backbone.Meters;
import org.bewley.backbone.Outage;
import org.bewley.backbone.Publisher;
import org.bewley.backbone.Subscriptions;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Json;
import org.bewley.model.wire.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.MapPropertySource;

/**
 * Sends simulated faults through a second ingestion, fusion and set of fast locators, on {@link Scratch} topics and tables.
 * The real services share their code and their broker, so Java has compiled both when the first real fault comes.
 */
final class DressRehearsal {
    private static final Logger LOG = LoggerFactory.getLogger(DressRehearsal.class);

    /** The slow methods would stretch each round thirtyfold, and {@link Rehearsal} compiles them. */
    private static final String FAST_METHODS = "wave-timing,morphology,wavelet-ann,electrode-pulse,zone";

    /** More than the calls after which the launcher has Java compile a method. */
    private static final int ROUNDS = 80;

    /** Real work comes first: a round begins only when the real services have had no message for this long. */
    private static final Duration QUIET = Duration.ofSeconds(2);

    /** Services that are too busy to be rehearsed within this time have compiled their code by then. */
    private static final Duration LONGEST = Duration.ofMinutes(2);

    private final Scratch scratch;
    private final MeterRegistry realMeters;
    private final Thread thread = Backstage.thread("dress-rehearsal", this::rehearse);
    private final Semaphore finished = new Semaphore(0);
    private final CountDownLatch cancelled = new CountDownLatch(1);
    private final Instant deadline = Instant.now().plus(LONGEST);
    private double realMessages;

    private DressRehearsal(Scratch scratch, MeterRegistry realMeters) {
        this.scratch = scratch;
        this.realMeters = realMeters;
    }

    static DressRehearsal start(Scratch scratch, MeterRegistry realMeters) {
        DressRehearsal rehearsal = new DressRehearsal(scratch, realMeters);
        rehearsal.thread.start();
        return rehearsal;
    }

    /** Waits a while for the scratch data to go. The next start removes what is left. */
    void cancel(Duration patience) {
        cancelled.countDown();
        finished.release();
        try {
            thread.join(patience.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void rehearse() {
        try {
            if (awaitQuiet()) {
                int rounds;
                try (var fleet = fleet(scratch.create())) {
                    rounds = play(fleet.getBean(Publisher.class));
                } finally {
                    scratch.remove();
                }
                LOG.info("Rehearsed {} simulated faults on scratch topics and tables", rounds);
            }
        } catch (IOException | ExecutionException | RuntimeException e) {
            // Some libraries refuse to start while Java is shutting down.
            if (cancelled.getCount() > 0) {
                LOG.warn("The rehearsal failed, so the first events will be slower: {}", Outage.reason(e));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private int play(Publisher publisher) throws InterruptedException {
        PracticeFault fault = PracticeFault.simulate();
        for (int round = 0; round < ROUNDS; round++) {
            if (!awaitQuiet()) {
                return round;
            }
            for (byte[] payload : fault.payloads(round)) {
                CompletableFuture<?> sent = publisher.send(Topics.RAW, null, payload, Map.of());
                publisher.flush();
                sent.join();
            }
            if (!finished.tryAcquire(LONGEST.toSeconds(), TimeUnit.SECONDS)) {
                return round;
            }
        }
        return ROUNDS;
    }

    /** False once the rehearsal is to end. */
    private boolean awaitQuiet() throws InterruptedException {
        while (cancelled.getCount() > 0 && Instant.now().isBefore(deadline)) {
            double before = realMessages;
            realMessages = realMeters.find("bewley.messages").counters().stream()
                    .mapToDouble(Counter::count)
                    .sum();
            if (realMessages == before) {
                return true;
            }
            cancelled.await(QUIET.toMillis(), TimeUnit.MILLISECONDS);
        }
        return false;
    }

    private void hear(List<Message> revisions) {
        for (Message revision : revisions) {
            FaultEvent event = Json.read(revision.value(), FaultEvent.class);
            if (event.status() == FaultEvent.Status.FINAL && event.records().size() == 2) {
                finished.release();
            }
        }
    }

    /** It sees no environment variable or system property, as one of those could lead it to the real data. */
    private AnnotationConfigApplicationContext fleet(Map<String, Object> places) {
        Map<String, Object> settings = new HashMap<>(places);
        settings.put("bewley.methods", FAST_METHODS);
        AnnotationConfigApplicationContext fleet = new AnnotationConfigApplicationContext();
        fleet.setEnvironment(new AbstractEnvironment() {});
        fleet.getEnvironment().getPropertySources().addFirst(new MapPropertySource("rehearsal", settings));
        fleet.register(Role.INGESTION.configuration(), Role.LOCATOR.configuration(), Role.FUSION.configuration());
        fleet.registerBean(Meters.class, DressRehearsal::unreadMeters);
        fleet.registerBean(DressRehearsal.class, () -> {
            fleet.getBean(Subscriptions.class).add("audience", Topics.EVENTS, ROUNDS, this::hear);
            return this;
        });
        fleet.refresh();
        return fleet;
    }

    /** Of the same kinds as the real ones. */
    private static Meters unreadMeters() {
        return new Meters(new CompositeMeterRegistry(
                Clock.SYSTEM, List.of(new PrometheusMeterRegistry(PrometheusConfig.DEFAULT))));
    }
}
