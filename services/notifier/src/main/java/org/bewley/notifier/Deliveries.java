package org.bewley.notifier;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Json;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The stored messages: what each destination was told, and what it has yet to take. All times are the database's. */
record Deliveries(JdbcClient jdbc) {
    /** How long a message stays with a replica that has stopped renewing its claim. */
    static final Duration LEASE = Duration.ofSeconds(10);

    /** A message that this replica is sending. The token tells this attempt from any other. */
    record Claim(String id, String token, int attempt, Notice notice) {}

    Optional<Notice> last(String destination, String eventId) {
        return jdbc.sql("""
                select type, event, merged_into from notifier.delivery
                where event_id = ? and destination = ? order by sequence desc limit 1
                """)
                .params(eventId, destination)
                .query((row, n) -> notice(row))
                .optional();
    }

    /** The id derives from the content, so a message that is made again after a restore is known as a repeat. */
    void add(String destination, Notice notice) {
        FaultEvent event = notice.event();
        String json = Json.write(event);
        jdbc.sql("""
                insert into notifier.delivery (id, destination, event_id, line, type, summary, event, merged_into)
                values (?, ?, ?, ?, ?, ?, ?::json, ?::text) on conflict do nothing
                """)
                .params(Arrays.asList(
                        "msg_" + UUID.nameUUIDFromBytes((destination + json).getBytes(UTF_8)),
                        destination,
                        event.id(),
                        event.line(),
                        notice.type().name(),
                        Wording.summary(notice),
                        json,
                        notice.mergedInto()))
                .update();
    }

    /**
     * Takes a message that is due and is its event's oldest. New ones go before those that have failed. No connection is
     * held while it is sent, so slow receivers cannot use up the pool.
     */
    Optional<Claim> claim(String destination) {
        String token = UUID.randomUUID().toString();
        return jdbc.sql("""
                update notifier.delivery
                set claim = :token, attempts = attempts + 1, next_attempt_at = now() + make_interval(secs => :lease)
                where id = (
                    select id from notifier.delivery due
                    where destination = :destination and status = 'PENDING' and next_attempt_at <= now()
                      and not exists (select from notifier.reader where name = :destination and paused_until > now())
                      and not exists (select from notifier.delivery earlier
                                      where earlier.event_id = due.event_id and earlier.destination = due.destination
                                        and earlier.sequence < due.sequence and earlier.status = 'PENDING')
                    order by attempts, sequence limit 1 for update skip locked)
                returning id, attempts, type, event, merged_into
                """)
                .param("token", token)
                .param("lease", LEASE.toSeconds())
                .param("destination", destination)
                .query((row, n) -> new Claim(row.getString("id"), token, row.getInt("attempts"), notice(row)))
                .optional();
    }

    void renew(Claim claim) {
        jdbc.sql(
                        "update notifier.delivery set next_attempt_at = now() + make_interval(secs => ?) where id = ? and claim = ?")
                .params(LEASE.toSeconds(), claim.id(), claim.token())
                .update();
    }

    /** Returns how long after it was stored the message arrived; zero if a failover has lost its row meanwhile. */
    Duration delivered(Claim claim) {
        return Duration.ofMillis(
                jdbc.sql("""
                update notifier.delivery set status = 'DELIVERED', claim = null, finished_at = now() where id = ?
                returning (1000 * extract(epoch from now() - created_at))::bigint
                """).param(claim.id()).query(Long.class).optional().orElse(0L));
    }

    void retry(Claim claim, String reason, Duration after) {
        jdbc.sql("""
                update notifier.delivery set claim = null, last_error = ?, next_attempt_at = now() + make_interval(secs => ?)
                where id = ? and claim = ?
                """)
                .params(reason, after.toSeconds(), claim.id(), claim.token())
                .update();
    }

    /** Holds all of a destination's messages back. */
    void pause(String destination, Duration time) {
        jdbc.sql("update notifier.reader set paused_until = now() + make_interval(secs => ?) where name = ?")
                .params(time.toSeconds(), destination)
                .update();
    }

    /** Holds them back until a notifier starts. */
    void stop(String destination) {
        jdbc.sql("update notifier.reader set paused_until = 'infinity' where name = ?")
                .param(destination)
                .update();
    }

    /** Gives up on old messages, also those of a destination that has left the settings, and counts them. */
    int expire(Duration expiry) {
        return jdbc.sql("""
                update notifier.delivery set status = 'FAILED', claim = null, finished_at = now()
                where status = 'PENDING' and created_at < now() - make_interval(secs => ?)
                  and (claim is null or next_attempt_at <= now())
                """).param(expiry.toSeconds()).update();
    }

    double pending(String destination) {
        return figure("count(*)", "status = 'PENDING'", destination);
    }

    double longestWaitSeconds(String destination) {
        return figure("coalesce(extract(epoch from now() - min(created_at)), 0)", "status = 'PENDING'", destination);
    }

    double failedInTheLastDay(String destination) {
        return figure("count(*)", "status = 'FAILED' and finished_at > now() - interval '1 day'", destination);
    }

    private double figure(String value, String condition, String destination) {
        return jdbc.sql("select " + value + " from notifier.delivery where destination = ? and " + condition)
                .param(destination)
                .query(Double.class)
                .single();
    }

    private static Notice notice(ResultSet row) throws SQLException {
        return new Notice(
                Notice.Type.valueOf(row.getString("type")),
                Json.read(row.getString("event"), FaultEvent.class),
                row.getString("merged_into"));
    }
}
