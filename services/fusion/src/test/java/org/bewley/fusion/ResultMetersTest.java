package org.bewley.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultEvent;
import org.junit.jupiter.api.Test;

class ResultMetersTest {
    private static final List<String> METHODS = List.of("fast", "slow");
    private static final Candidate FAST = Candidate.located("fast", new Estimate(50, 49, 51), "");
    private static final Candidate SLOW = Candidate.declined("slow", "");

    private final MeterRegistry registry = new SimpleMeterRegistry();
    private final ResultMeters meters = new ResultMeters(registry, METHODS);
    private FaultEvent last;

    @Test
    void timesEachStageOnceForEachSetOfRecordsFromTheirPublication() {
        revise(List.of("near"), FAST);
        revise(List.of("near"), FAST, SLOW);
        revise(List.of("near", "far"));

        assertThat(latency("located").count()).isEqualTo(1);
        assertThat(latency("final").count()).isEqualTo(1);

        revise(List.of("near", "far"), FAST, SLOW);

        assertThat(latency("located").count()).isEqualTo(2);
        assertThat(latency("final").mean(TimeUnit.HOURS)).isBetween(1.0, 1.1);
        assertThat(registry.counter("bewley.candidates", "method", "slow", "status", "DECLINED")
                        .count())
                .isEqualTo(2);
    }

    private void revise(List<String> records, Candidate... answers) {
        FaultEvent next = new RevisionDrafter(METHODS)
                .next(RevisionDrafterTest.state(records, answers), last, true)
                .orElseThrow();
        meters.revised(last, next, Instant.now().minus(Duration.ofHours(1)));
        last = next;
    }

    private Timer latency(String stage) {
        return registry.timer("bewley.result.latency", "stage", stage);
    }
}
