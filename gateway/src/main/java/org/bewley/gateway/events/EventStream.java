package org.bewley.gateway.events;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.bewley.gateway.events.RevisionFeed.Revision;
import org.bewley.gateway.http.Problems;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** Every new revision as a server-sent event. Each client has its own thread, so a slow one delays nobody. */
@RestController
class EventStream implements SmartLifecycle {
    private static final int MAX_CLIENTS = 500;
    /** Below the idle timeouts of common proxies; it also finds clients that have left. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);

    private static final long NO_TIMEOUT = 0;

    private final RevisionFeed feed;
    private final ExecutorService threads = new ThreadPoolExecutor(
            0,
            MAX_CLIENTS + 1,
            1,
            TimeUnit.MINUTES,
            new SynchronousQueue<>(),
            new CustomizableThreadFactory("event-stream-"));
    private volatile boolean running;

    EventStream(RevisionFeed feed) {
        this.feed = feed;
    }

    @GetMapping("/api/v1/events/stream")
    ResponseEntity<SseEmitter> stream(@RequestHeader(name = "Last-Event-ID", required = false) @Nullable Long last) {
        long end = feed.end();
        // An id beyond the end comes from before the database was restored.
        long start = last == null ? end : Math.min(last, end);
        SseEmitter client = new SseEmitter(NO_TIMEOUT);
        try {
            threads.execute(() -> follow(client, start));
        } catch (RejectedExecutionException e) {
            throw Problems.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "this gateway serves at most " + MAX_CLIENTS + " streams; close one, or add a gateway");
        }
        return ResponseEntity.ok().header("X-Accel-Buffering", "no").body(client);
    }

    private void follow(SseEmitter client, long start) {
        Semaphore bell = new Semaphore(0);
        feed.hang(bell);
        try {
            // The id lets a client that is cut off before its first event resume without a gap.
            client.send(SseEmitter.event().id(Long.toString(start)).comment("connected"));
            long position = start;
            while (running) {
                bell.drainPermits();
                List<Revision> fresh = feed.after(position);
                for (Revision revision : fresh) {
                    position = revision.position();
                    client.send(SseEmitter.event()
                            .id(Long.toString(position))
                            .data(revision.body().getBytes(StandardCharsets.UTF_8)));
                }
                if (fresh.isEmpty() && !bell.tryAcquire(HEARTBEAT.toMillis(), TimeUnit.MILLISECONDS)) {
                    client.send(SseEmitter.event().comment("alive"));
                }
            }
            client.complete();
        } catch (IOException | IllegalStateException | DataAccessException | InterruptedException e) {
            // The client has left, the database is away or the gateway is stopping: a client reconnects and resumes.
            client.complete();
        } finally {
            feed.takeDown(bell);
        }
    }

    @Override
    public void start() {
        running = true;
        threads.execute(feed::watch);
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
