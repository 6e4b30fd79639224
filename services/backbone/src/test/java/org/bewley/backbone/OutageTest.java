package org.bewley.backbone;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.Test;

class OutageTest {
    @Test
    void whatSomeoneCanMendIsWaitedOut() {
        assertThat(List.of(
                        new SQLException("connection refused", "08001"),
                        new SQLException("disk full", "53100"),
                        new SQLException("deadlock", "40P01"),
                        new SQLException("wrong password", "28P01"),
                        new SQLException("the pool has closed"),
                        new TimeoutException("no broker"),
                        new TopicAuthorizationException("no right to write")))
                .allMatch(cause -> Outage.caused(new CompletionException(cause)));
    }

    @Test
    void whatTheMessageCausesIsNot() {
        assertThat(List.of(
                        new SQLException("a zero byte in text", "22021"),
                        new SQLException("null in a required column", "23502"),
                        new SQLException("an id too long to index", "54000"),
                        new KafkaException(new RecordTooLargeException("too large")),
                        new IllegalArgumentException("schema version 2")))
                .noneMatch(cause -> Outage.caused(new CompletionException(cause)));
    }

    @Test
    void aReasonBecomesOneBoundedLine() {
        assertThat(Outage.storable("a\0b\nc" + "x".repeat(100_000)))
                .startsWith("a b cx")
                .hasSizeLessThan(2100);
    }
}
