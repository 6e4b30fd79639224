package org.bewley.locator;

import io.micrometer.core.instrument.Metrics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.bewley.backbone.Message;
import org.bewley.backbone.Publisher;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.Candidate;
import org.bewley.model.wire.Analysis;
import org.bewley.model.wire.Answer;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Answers analyses with one method. It keeps no state and needs no database. */
final class Locator {
    private static final Logger LOG = LoggerFactory.getLogger(Locator.class);

    private final Method method;
    private final Publisher publisher;

    Locator(Method method, Publisher publisher) {
        this.method = method;
        this.publisher = publisher;
    }

    /** Sends each answer as soon as it is made. Of two analyses of one event that wait together, only the newer is run. */
    void answer(List<Message> batch) {
        Map<String, Analysis> newest = new LinkedHashMap<>();
        for (Message message : batch) {
            Analysis analysis = Cbor.read(message.value(), Analysis.class);
            newest.merge(analysis.eventId(), analysis, (a, b) -> a.generation() > b.generation() ? a : b);
        }
        CompletableFuture.allOf(newest.values().stream().map(this::answer).toArray(CompletableFuture<?>[]::new))
                .join();
    }

    private CompletableFuture<?> answer(Analysis analysis) {
        try (MDC.MDCCloseable ignored = MDC.putCloseable("eventId", analysis.eventId())) {
            long startNanos = System.nanoTime();
            Candidate candidate = method.answer(analysis.observation());
            Metrics.timer(
                            "bewley.method.duration",
                            "method",
                            method.id(),
                            "status",
                            candidate.status().name())
                    .record(System.nanoTime() - startNanos, TimeUnit.NANOSECONDS);
            LOG.debug("{} answered {} for event {}", method.id(), candidate.status(), analysis.eventId());
            Answer answer = Answer.of(analysis.eventId(), analysis.generation(), candidate);
            return publisher.send(Topics.CANDIDATES, analysis.eventId(), Cbor.write(answer), Map.of());
        }
    }
}
