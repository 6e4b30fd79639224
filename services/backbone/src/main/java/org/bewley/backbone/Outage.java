package org.bewley.backbone;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.springframework.core.NestedExceptionUtils;

/** Tells a failure of Kafka or PostgreSQL, which is waited out, from one that the message itself causes. */
public final class Outage {
    /** Short enough to resume promptly, and no load on a server that is starting. */
    static final Duration RETRY_INTERVAL = Duration.ofSeconds(1);

    /** The SQLSTATE classes that blame the data: data exception, integrity constraint, program limit. */
    private static final List<String> BAD_DATA_STATES = List.of("22", "23", "54");

    /** Far more than a reason needs, and little enough for a header. */
    private static final int MAX_REASON_CHARS = 2000;

    private Outage() {}

    /** Wrong passwords, missing rights and full disks count too: the message is sound, and someone will mend them. */
    public static boolean caused(Throwable failure) {
        boolean outage = false;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (blamesTheData(cause)) {
                return false;
            }
            outage |= cause instanceof SQLException
                    || cause instanceof KafkaException
                    || cause instanceof org.springframework.kafka.KafkaException
                    || cause instanceof InterruptedException;
        }
        return outage;
    }

    static boolean isOfTheDatabase(Throwable failure) {
        return causes(failure).anyMatch(SQLException.class::isInstance);
    }

    static boolean isTooLarge(Throwable failure) {
        return causes(failure)
                .anyMatch(cause ->
                        cause instanceof RecordTooLargeException || cause instanceof RecordBatchTooLargeException);
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }

    /** What went wrong at the root. */
    public static String reason(Throwable failure) {
        return storable(NestedExceptionUtils.getMostSpecificCause(failure).toString());
    }

    /** A reason, which may quote any bytes, as one bounded line that is safe in a log, a header and a text column. */
    public static String storable(String reason) {
        String bounded = reason.length() > MAX_REASON_CHARS ? reason.substring(0, MAX_REASON_CHARS) + "..." : reason;
        return bounded.replaceAll("\\p{Cc}", " ");
    }

    private static boolean blamesTheData(Throwable cause) {
        if (cause instanceof SQLException sql) {
            String state = sql.getSQLState();
            return state != null && BAD_DATA_STATES.stream().anyMatch(state::startsWith);
        }
        return cause instanceof RecordTooLargeException
                || cause instanceof RecordBatchTooLargeException
                || cause instanceof InvalidRecordException;
    }
}
