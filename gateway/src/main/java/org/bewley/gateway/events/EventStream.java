package org.bewley.gateway.events;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.readmodel.EventFilter;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.readmodel.EventTables.FeedEntry;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Callers;
import org.bewley.gateway.security.Permission;
import org.bewley.model.wire.Json;
import org.springframework.context.SmartLifecycle;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** Every new revision as a server-sent event. Each client has its own thread, so a slow one delays nobody. */
@RestController
class EventStream implements SmartLifecycle {
    /** Each client takes a thread, so this bounds their memory. */
    private static final int MAX_CLIENTS = 500;
    /** Below the idle timeouts of common proxies; it also finds clients that have left. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);

    private static final long NO_TIMEOUT = 0;

    private final EventTables events;
    private final ChangeListener changes;
    private final Reviews reviews;
    private final Callers callers;
    private final ExecutorService threads = new ThreadPoolExecutor(
            0,
            MAX_CLIENTS + 1,
            1,
            TimeUnit.MINUTES,
            new SynchronousQueue<>(),
            new CustomizableThreadFactory("event-stream-"));
    private volatile boolean running;

    EventStream(EventTables events, ChangeListener changes, Reviews reviews, Callers callers) {
        this.events = events;
        this.changes = changes;
        this.reviews = reviews;
        this.callers = callers;
    }

    @GetMapping("/api/v1/events/stream")
    @Allow(Permission.READ)
    ResponseEntity<SseEmitter> stream(
            @RequestParam MultiValueMap<String, String> parameters, HttpServletRequest request) {
        Query query = new Query(parameters);
        Optional<String> after = query.text("after");
        boolean withReviews = Reviews.wanted(query);
        EventFilter filter = new EventFilter(query);
        query.refuseOthers();
        long end = events.feedEnd();
        // A browser that reconnects repeats its first address, so the header outranks the parameter.
        long last = Optional.ofNullable(request.getHeader("Last-Event-ID"))
                .filter(id -> !id.isBlank())
                .or(() -> after)
                .map(EventStream::position)
                .orElse(end);
        // An id beyond the end comes from before the database was restored.
        Subscriber subscriber =
                new Subscriber(Math.min(last, end), filter, withReviews, callers.stillAuthorised(request));
        try {
            threads.execute(subscriber);
        } catch (RejectedExecutionException e) {
            throw Problems.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "this gateway serves at most " + MAX_CLIENTS + " streams; close one, or add a gateway");
        }
        return ResponseEntity.ok().header("X-Accel-Buffering", "no").body(subscriber.client);
    }

    private static long position(String id) {
        if (!id.matches("\\d{1,18}")) {
            throw Problems.badParameter("the last event's id", id, "the id of a message of this stream, or 0");
        }
        return Long.parseLong(id);
    }

    /** One client's place in the stream. */
    private final class Subscriber implements Runnable {
        private final SseEmitter client = new SseEmitter(NO_TIMEOUT);
        private final StreamSignal signal = new StreamSignal();
        private final EventFilter filter;
        private final boolean withReviews;
        private final BooleanSupplier authorised;
        private long position;

        Subscriber(long position, EventFilter filter, boolean withReviews, BooleanSupplier authorised) {
            this.position = position;
            this.filter = filter;
            this.withReviews = withReviews;
            this.authorised = authorised;
        }

        @Override
        public void run() {
            changes.subscribe(signal);
            try {
                follow();
            } catch (IOException | IllegalStateException | DataAccessException | InterruptedException expected) {
                // The client has left, the database is away or the gateway is stopping: a client reconnects and
                // resumes.
            } finally {
                changes.unsubscribe(signal);
                close();
            }
        }

        private void close() {
            try {
                client.complete();
            } catch (IllegalStateException expected) {
                // The web server has already ended the response of a client that left.
            }
        }

        private void follow() throws IOException, InterruptedException {
            long nextBeatNanos = System.nanoTime();
            while (running && authorised.getAsBoolean()) {
                if (System.nanoTime() - nextBeatNanos >= 0) {
                    beat();
                    nextBeatNanos = System.nanoTime() + HEARTBEAT.toNanos();
                }
                List<FeedEntry> fresh = events.feedAfter(position, filter);
                for (FeedEntry revision : fresh) {
                    position = revision.position();
                    if (revision.wanted()) {
                        client.send(message().data(revision.body().getBytes(StandardCharsets.UTF_8)));
                    }
                }
                for (String eventId : signal.takeReviewed()) {
                    if (withReviews && events.wantsReviewOf(eventId, filter)) {
                        client.send(
                                message().name("review").data(Json.mapper().writeValueAsBytes(reviews.of(eventId))));
                    }
                }
                if (fresh.isEmpty()) {
                    signal.await(
                            Duration.ofNanos(nextBeatNanos - System.nanoTime()).plusMillis(1));
                }
            }
        }

        /** A browser's script cannot see comments, so the console gets a named message. */
        private void beat() throws IOException {
            client.send(
                    withReviews ? message().name("alive").data("{}") : message().comment("alive"));
        }

        /** Every message has the position, so a client that is cut off before its first event resumes without a gap. */
        private SseEmitter.SseEventBuilder message() {
            return SseEmitter.event().id(Long.toString(position));
        }
    }

    @Override
    public void start() {
        running = true;
        threads.execute(changes::watch);
    }

    /** Runs before the web server's graceful shutdown, which would otherwise wait for the streams. */
    @Override
    public void stop() {
        running = false;
        threads.shutdownNow();
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
