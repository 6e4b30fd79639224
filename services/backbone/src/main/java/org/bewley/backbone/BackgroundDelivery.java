package org.bewley.backbone;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Runs a delivery on a thread of its own, so that it may outlast {@code max.poll.interval.ms}. When the wait is over, the
 * batch fails as in an outage: the container then polls with its partitions paused, commits nothing, and offers the batch
 * again, which resumes the wait.
 */
final class BackgroundDelivery {
    private final Delivery delivery;
    private final Duration patience;
    private final ExecutorService worker;
    private List<String> sources = List.of();
    private Future<?> work = CompletableFuture.completedFuture(null);

    BackgroundDelivery(String group, Delivery delivery, Duration patience) {
        this.delivery = delivery;
        this.patience = patience;
        this.worker = Threads.single(group);
    }

    void take(List<ConsumerRecord<String, byte[]>> records) {
        List<String> offered = records.stream().map(Message::sourceOf).toList();
        if (!offered.equals(sources)) {
            sources = offered;
            work = worker.submit(() -> delivery.take(records));
        }
        try {
            work.get(patience.toMillis(), TimeUnit.MILLISECONDS);
            sources = List.of();
        } catch (ExecutionException e) {
            sources = List.of();
            throw new CompletionException(e.getCause());
        } catch (TimeoutException e) {
            throw new CompletionException("the batch is still being handled", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CompletionException(e);
        }
    }
}
