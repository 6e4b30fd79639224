package org.bewley.backbone;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands messages to a service, and sets aside those that it can never handle. An outage is thrown on, to be retried. */
final class Delivery {
    private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);

    private final String group;
    private final Consumer<List<Message>> handler;
    private final Publisher publisher;
    private final Counter finished;
    private final Counter retries;
    private final Counter deadLetters;

    Delivery(String group, Consumer<List<Message>> handler, Publisher publisher, MeterRegistry meters) {
        this.group = group;
        this.handler = handler;
        this.publisher = publisher;
        // Made now: an alert would not see a counter rise that is born at one.
        this.finished = meters.counter("bewley.messages", "group", group);
        this.retries = meters.counter("bewley.retries", "group", group);
        this.deadLetters = meters.counter("bewley.dead.letters", "group", group);
    }

    void take(List<ConsumerRecord<String, byte[]>> records) {
        deliver(records.stream().map(Message::of).toList());
        finished.increment(records.size());
    }

    private void deliver(List<Message> batch) {
        try {
            handler.accept(batch);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            if (e instanceof RuntimeException failure && Outage.caused(failure)) {
                LOG.warn("{} waits for Kafka or PostgreSQL: {}", group, Outage.reason(e));
                retries.increment();
                throw failure;
            } else if (batch.size() > 1) {
                batch.forEach(message -> deliver(List.of(message)));
            } else {
                setAside(batch.get(0), Outage.reason(e));
                LOG.debug("The failure in full", e);
            }
        }
    }

    private void setAside(Message message, String reason) {
        Map<String, String> headers =
                Map.of(Headers.SOURCE, message.source(), Headers.GROUP, group, Headers.REASON, reason);
        try {
            publisher
                    .send(Topics.DEAD_LETTERS, message.key(), message.value(), headers)
                    .join();
        } catch (CompletionException e) {
            if (Outage.caused(e)) {
                throw e;
            }
            // Too large to copy: the letter still says where the message lies.
            publisher.send(Topics.DEAD_LETTERS, null, new byte[0], headers).join();
        }
        deadLetters.increment();
        LOG.error("{} set {} aside on {}: {}", group, message.source(), Topics.DEAD_LETTERS, reason);
    }
}
