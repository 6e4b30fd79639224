package org.bewley.fusion;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Predicate;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.jspecify.annotations.Nullable;

/** How long a record takes to become a result, and how each method's part ends. */
final class ResultMeters {
    private final MeterRegistry registry;
    private final Timer toLocation;
    private final Timer toFinal;

    ResultMeters(MeterRegistry registry, List<String> methods) {
        this.registry = registry;
        this.toLocation = registry.timer("bewley.result.latency", "stage", "located");
        this.toFinal = registry.timer("bewley.result.latency", "stage", "final");
        // An alert would not see a counter rise that is born at one.
        for (Candidate.Status status : EnumSet.complementOf(EnumSet.of(Candidate.Status.PENDING))) {
            methods.forEach(method -> outcomes(method, status));
        }
    }

    /** Counts a revision. Each stage counts once for a set of records, in the revision that reaches it. */
    void revised(@Nullable FaultEvent last, FaultEvent next, @Nullable Instant publishedAt) {
        registry.counter("bewley.revisions", "status", next.status().name()).increment();
        if (reaches(ResultMeters::located, last, next)) {
            time(toLocation, publishedAt);
        }
        if (reaches(event -> event.status() == FaultEvent.Status.FINAL, last, next)) {
            time(toFinal, publishedAt);
            next.candidates()
                    .forEach(one -> outcomes(one.method(), one.status()).increment());
        }
    }

    private static boolean reaches(Predicate<FaultEvent> stage, @Nullable FaultEvent last, FaultEvent next) {
        return stage.test(next) && !(last != null && last.records().equals(next.records()) && stage.test(last));
    }

    /** A location that is kept from before the latest record is no result of that record. */
    private static boolean located(FaultEvent event) {
        return event.location() != null
                && event.warnings().stream().noneMatch(warning -> warning.code().equals(RevisionDrafter.REANALYSING));
    }

    private static void time(Timer timer, @Nullable Instant since) {
        if (since != null) {
            timer.record(Duration.between(since, Instant.now()));
        }
    }

    private Counter outcomes(String method, Candidate.Status status) {
        return registry.counter("bewley.candidates", "method", method, "status", status.name());
    }
}
