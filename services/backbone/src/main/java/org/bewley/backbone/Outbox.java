package org.bewley.backbone;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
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

    private final String owner;
    private final JdbcClient jdbc;
    private final Publisher publisher;
    private final PeriodicTask relay;

    public Outbox(String owner, JdbcClient jdbc, TransactionTemplate transactions, Publisher publisher) {
        this.owner = owner;
        this.jdbc = jdbc;
        this.publisher = publisher;
        this.relay = new PeriodicTask(
                owner + "-outbox", SWEEP_INTERVAL, () -> transactions.executeWithoutResult(tx -> sendBatch()));
    }

    private record Unsent(long id, String topic, String key, String headers, byte[] value) {}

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

    private void sendBatch() {
        Lock.OUTBOX.take(jdbc, List.of(owner));
        List<Unsent> rows = jdbc.sql("""
                select id, topic, key, headers, value from (
                    select *, sum(octet_length(value)) over (order by id) - octet_length(value) as bytes_before
                    from backbone.outbox where owner = ? and refusal is null order by id limit ?) waiting
                where bytes_before < ? order by id
                """)
                .params(owner, BATCH_ROWS, BATCH_BYTES)
                .query((row, n) -> new Unsent(
                        row.getLong(1), row.getString(2), row.getString(3), row.getString(4), row.getBytes(5)))
                .list();
        if (rows.isEmpty()) {
            return;
        }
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
        sent.forEach(this::awaitAcknowledgement);
        // A crash that undoes this only has the rows sent again, so it need not wait for the disk.
        jdbc.sql(
                        "set local synchronous_commit = off; delete from backbone.outbox where id = any(?) and refusal is null")
                .param(sent.keySet().stream().mapToLong(Long::longValue).toArray())
                .update();
        if (sent.size() < rows.size() || rows.size() == BATCH_ROWS || bytesOf(rows) >= BATCH_BYTES) {
            relay.wake();
        }
    }

    private static long bytesOf(List<Unsent> rows) {
        return rows.stream().mapToLong(row -> row.value().length).sum();
    }

    private void awaitAcknowledgement(long id, CompletableFuture<?> sending) {
        try {
            sending.join();
        } catch (CompletionException e) {
            if (Outage.caused(e)) {
                throw e;
            }
            LOG.error("Kafka refuses row {} of backbone.outbox, where it stays: {}", id, Outage.reason(e));
            jdbc.sql("update backbone.outbox set refusal = ? where id = ?")
                    .params(Outage.reason(e), id)
                    .update();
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
