package org.bewley.backbone.retention;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Period;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import org.bewley.backbone.Outage;
import org.bewley.model.event.Verdict;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** Makes passes over all kinds of data that have an age, one step at a time. Used by one thread. */
final class Sweeper {
    private static final Logger LOG = LoggerFactory.getLogger(Sweeper.class);

    /** From the end of one pass to the next. Ages are whole days. */
    private static final Duration REST = Duration.ofHours(6);

    /** Kafka drops whole segments, and so keeps a message for up to a week beyond its retention by default. */
    private static final int KAFKA_MARGIN_DAYS = 30;

    private final RetentionSettings settings;
    private final Duration kafkaRetention;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final MeterRegistry meters;
    private final Deque<Sweep> pass = new ArrayDeque<>();
    private final Map<String, Long> removed = new TreeMap<>();
    private long nextPassNanos = System.nanoTime();

    Sweeper(
            RetentionSettings settings,
            Duration kafkaRetention,
            JdbcClient jdbc,
            TransactionTemplate transactions,
            MeterRegistry meters) {
        this.settings = settings;
        this.kafkaRetention = kafkaRetention;
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.meters = meters;
    }

    /** Takes the next step, and starts a pass if one is due. False while it rests. */
    boolean step() {
        if (pass.isEmpty() && System.nanoTime() - nextPassNanos >= 0) {
            plan();
            nextPassNanos = System.nanoTime() + REST.toNanos();
        }
        if (!pass.isEmpty() && !goesOn(pass.getFirst())) {
            pass.removeFirst();
            if (pass.isEmpty()) {
                LOG.info("Retention ended a pass, and removed {}", removed.isEmpty() ? "nothing" : removed);
                removed.clear();
                nextPassNanos = System.nanoTime() + REST.toNanos();
            }
        }
        return !pass.isEmpty();
    }

    /** A sweep that fails for a reason of its own waits for the next pass, so that it does not hold up the others. */
    private boolean goesOn(Sweep sweep) {
        try {
            return sweep.step(this::count);
        } catch (RuntimeException e) {
            if (Outage.caused(e)) {
                throw e;
            }
            LOG.error("Retention failed on one kind of data, and goes on with the next", e);
            return false;
        }
    }

    private void count(String kind, long number) {
        if (number > 0) {
            removed.merge(kind, number, Long::sum);
            meters.counter("bewley.retention.removed", "kind", kind).increment((double) number);
        }
    }

    /** Events go first, as they keep strokes. */
    private void plan() {
        Map<Verdict, Period> ages = settings.eventAges();
        EventRemoval removal = new EventRemoval(ages, jdbc, transactions);
        ages.forEach((verdict, age) -> {
            pass.add(new EventSweep(verdict, age, false, removal, jdbc));
            pass.add(new EventSweep(verdict, age, true, removal, jdbc));
        });
        plan(OldRows.REJECTED_RECORDS, settings.rejectedRecords());
        plan(OldRows.STALE_CANDIDATES, settings.staleAnalyses());
        plan(OldRows.STALE_GENERATIONS, settings.staleAnalyses());
        plan(OldRows.DELIVERIES, settings.deliveries());
        plan(OldRows.STROKES, settings.strokes());
        plan(OldRows.AUDIT, settings.audit());
        if (!pass.isEmpty() && !kafkaRetention.isNegative()) {
            plan(OldRows.REMOVED_IDS, Period.ofDays(Math.toIntExact(kafkaRetention.toDays() + KAFKA_MARGIN_DAYS)));
        }
    }

    private void plan(OldRows rows, @Nullable Period age) {
        if (age != null) {
            pass.add(new RowSweep(rows, age, jdbc, transactions));
        }
    }
}
