package org.bewley.backbone;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * One service's messages, committed with the change that they tell of and then sent in order. Replicas take turns at
 * sending. After a crash the last few may be sent again.
 */
public final class Outbox implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    /** A commit wakes the relay; this only finds what a dead replica left. */
    private static final Duration SWEEP_INTERVAL = Duration.ofSeconds(1);

    /** Bounds how long one replica holds the outbox lock. */
    private static final int BATCH_ROWS = 500;

    /** A batch ends with the row that passes this, which bounds the relay's memory. */
    private static final int BATCH_BYTES = 8 << 20;

    /** How long a replica keeps the lock while Kafka does not answer it. Another may have a better connection. */
    private static final Duration LONGEST_TURN = Duration.ofSeconds(10);

    private final String owner;
    private final TransactionTemplate transactions;
    private final Executor sender;
    private final Progress progress = new Progress();
    private final JdbcClient jdbc;
    private final Publisher publisher;
    private final PeriodicTask relay;

    public Outbox(String owner, JdbcClient jdbc, TransactionTemplate transactions, Publisher publisher) {
        this.owner = owner;
        this.jdbc = jdbc;
        this.publisher = publisher;
        this.transactions = transactions;
        this.sender = Threads.single(owner + "-outbox-sender");
        this.relay = new PeriodicTask(owner + "-outbox", SWEEP_INTERVAL, this::relayBatch);
    }

    private record Unsent(long id, String topic, String key, String headers, byte[] value) {}

    /** The rows that Kafka has answered, with its reasons for those that it will never take. */
    private record Sent(long[] ids, Map<Long, String> refusals, boolean moreWaits) {}

    /** The messages of one transaction, which reach the table in one round trip. */
    private final class Pending implements TransactionSynchronization {
        private final JdbcClient.BatchSpec rows = jdbc.sql(
                        "insert into backbone.outbox (owner, topic, key, headers, value) values (?, ?, ?, ?::json, ?)")
                .batch();

        @Override
        public void beforeCommit(boolean readOnly) {
            rows.update();
        }

        @Override
        public void afterCommit() {
            relay.wake();
        }

        @Override
        public void afterCompletion(int status) {
            TransactionSynchronizationManager.unbindResource(Outbox.this);
        }
    }

    /** Adds a message to the caller's transaction. */
    public void add(String topic, String key, byte[] value, Map<String, String> headers) {
        Pending pending = (Pending) TransactionSynchronizationManager.getResource(this);
        if (pending == null) {
            pending = new Pending();
            TransactionSynchronizationManager.registerSynchronization(pending);
            TransactionSynchronizationManager.bindResource(this, pending);
        }
        pending.rows.entry(List.of(owner, topic, key, Json.write(headers), value));
    }

    Optional<String> stall(Duration timeout) {
        return progress.isSlowerThan(timeout)
                ? Optional.of(
                        "the outbox of " + owner + " has been unable to send for over " + timeout.toSeconds() + " s")
                : Optional.empty();
    }

    /** A batch that outlasts its turn is awaited without the lock, so another replica may send it too. */
    private void relayBatch() {
        progress.begin();
        transactions.execute(transaction -> takeTurn()).ifPresent(late -> settle(late.join()));
        progress.finish();
    }

    /** Returns the sending if it is still under way. */
    private Optional<CompletableFuture<Sent>> takeTurn() {
        Lock.OUTBOX.take(jdbc, List.of(owner));
        List<Unsent> rows = waiting();
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        CompletableFuture<Sent> sending = CompletableFuture.supplyAsync(() -> send(rows), sender);
        try {
            settle(sending.get(LONGEST_TURN.toMillis(), TimeUnit.MILLISECONDS));
            return Optional.empty();
        } catch (TimeoutException e) {
            LOG.warn("Kafka is slow to answer the outbox of {}, which is left to other replicas meanwhile", owner);
            return Optional.of(sending);
        } catch (ExecutionException e) {
            throw new CompletionException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CompletionException(e);
        }
    }

    private List<Unsent> waiting() {
        return jdbc.sql("""
                select id, topic, key, headers, value from (
                    select *, sum(octet_length(value)) over (order by id) - octet_length(value) as bytes_before
                    from backbone.outbox where owner = ? and refusal is null order by id limit ?) waiting
                where bytes_before < ? order by id
                """)
                .params(owner, BATCH_ROWS, BATCH_BYTES)
                .query((row, n) -> new Unsent(
                        row.getLong(1), row.getString(2), row.getString(3), row.getString(4), row.getBytes(5)))
                .list();
    }

    private Sent send(List<Unsent> rows) {
        Map<Long, CompletableFuture<?>> sent = new LinkedHashMap<>();
        for (Unsent row : rows) {
            CompletableFuture<?> sending =
                    publisher.send(row.topic(), row.key(), row.value(), Headers.fromJson(row.headers()));
            sent.put(row.id(), sending);
            if (sending.isCompletedExceptionally()) {
                break; // No later row may overtake this one.
            }
        }
        publisher.flush();
        Map<Long, String> refusals = new LinkedHashMap<>();
        sent.forEach((id, sending) -> refusal(sending).ifPresent(reason -> refusals.put(id, reason)));
        return new Sent(
                sent.keySet().stream().mapToLong(Long::longValue).toArray(),
                refusals,
                sent.size() < rows.size() || rows.size() == BATCH_ROWS || bytesOf(rows) >= BATCH_BYTES);
    }

    private void settle(Sent sent) {
        sent.refusals().forEach((id, reason) -> {
            LOG.error("Kafka refuses row {} of backbone.outbox, where it stays: {}", id, reason);
            jdbc.sql("update backbone.outbox set refusal = ? where id = ?")
                    .params(reason, id)
                    .update();
        });
        // A crash that undoes this only has the rows sent again, so it need not wait for the disk.
        jdbc.sql(
                        "set local synchronous_commit = off; delete from backbone.outbox where id = any(?) and refusal is null")
                .param(sent.ids())
                .update();
        if (sent.moreWaits()) {
            relay.wake();
        }
    }

    private static long bytesOf(List<Unsent> rows) {
        return rows.stream().mapToLong(row -> row.value().length).sum();
    }

    /** Waits for Kafka's answer. An outage is thrown on. */
    private static Optional<String> refusal(CompletableFuture<?> sending) {
        try {
            sending.join();
            return Optional.empty();
        } catch (CompletionException e) {
            if (Outage.caused(e)) {
                throw e;
            }
            return Optional.of(Outage.reason(e));
        }
    }

    @Override
    public void start() {
        relay.start();
    }

    @Override
    public void stop() {
        relay.stop();
    }

    @Override
    public boolean isRunning() {
        return relay.isRunning();
    }

    @Override
    public int getPhase() {
        return relay.getPhase();
    }
}
