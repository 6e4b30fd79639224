package org.bewley.locator;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Answers analyses with one method. It needs no database, and no state but hints.
 *
 * @param runner null for a fast method, which runs at the usual priority
 */
record Locator(
        Method method,
        Publisher publisher,
        MeterRegistry meters,
        @Nullable SlowMethodRunner runner) {
    private static final Logger LOG = LoggerFactory.getLogger(Locator.class);

    /** Within a batch, which is long only in a storm. */
    private static final Duration SEND_INTERVAL = Duration.ofMillis(100);

    /**
     * Sends answers together, which spares the broker and fusion a write for each. Of two analyses of one event that wait
     * together, only the newer is run.
     */
    void answer(List<Message> batch) {
        Map<String, Analysis> newest = new LinkedHashMap<>();
        for (Message message : batch) {
            Analysis analysis = Cbor.read(message.value(), Analysis.class);
            newest.merge(analysis.eventId(), analysis, (a, b) -> a.generation() > b.generation() ? a : b);
        }
        List<Answer> unsent = new ArrayList<>();
        List<CompletableFuture<?>> sent = new ArrayList<>();
        long sentNanos = System.nanoTime();
        for (Analysis analysis : newest.values()) {
            (runner == null ? Optional.of(analyse(analysis)) : runner.run(analysis, () -> analyse(analysis)))
                    .ifPresent(
                            candidate -> unsent.add(Answer.of(analysis.eventId(), analysis.generation(), candidate)));
            if (System.nanoTime() - sentNanos > SEND_INTERVAL.toNanos()) {
                sent.add(sendAndClear(unsent));
                sentNanos = System.nanoTime();
            }
        }
        sent.add(sendAndClear(unsent));
        sent.forEach(CompletableFuture::join);
    }

    private CompletableFuture<?> sendAndClear(List<Answer> answers) {
        CompletableFuture<?>[] sending = answers.stream()
                .map(answer -> publisher.send(Topics.CANDIDATES, answer.eventId(), Cbor.write(answer), Map.of()))
                .toArray(CompletableFuture<?>[]::new);
        if (answers.stream().map(Answer::candidate).anyMatch(Candidate::hasAFinding)) {
            publisher.flush();
        }
        answers.clear();
        return CompletableFuture.allOf(sending);
    }

    private Candidate analyse(Analysis analysis) {
        try (MDC.MDCCloseable ignored = MDC.putCloseable("eventId", analysis.eventId())) {
            long startNanos = System.nanoTime();
            Candidate candidate = method.answer(analysis.event());
            if (Thread.currentThread().isInterrupted()) {
                return candidate; // Cut short, so it says nothing of the method.
            }
            meters.timer(
                            "bewley.method.duration",
                            "method",
                            method.id(),
                            "status",
                            candidate.status().name())
                    .record(System.nanoTime() - startNanos, TimeUnit.NANOSECONDS);
            LOG.debug("{} answered {} for event {}", method.id(), candidate.status(), analysis.eventId());
            return candidate;
        }
    }
}
