package org.bewley.backbone;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;

/** A task on its own thread, run whenever it is woken and at least once in every interval. A failure is tried again. */
public final class PeriodicTask implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(PeriodicTask.class);

    /** How long a run may take to end by itself before it is interrupted. */
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(5);

    private final String name;
    private final Duration interval;
    private final Runnable task;
    private final Semaphore wakes = new Semaphore(0);
    private volatile @Nullable Thread worker;

    public PeriodicTask(String name, Duration interval, Runnable task) {
        this.name = name;
        this.interval = interval;
        this.task = task;
    }

    public void wake() {
        wakes.release();
    }

    /** Runs the task on the caller's thread, and says whether it succeeded. */
    boolean attempt() {
        try {
            task.run();
            return true;
        } catch (RuntimeException | OutOfMemoryError e) {
            if (Outage.caused(e)) {
                LOG.warn("{} waits for Kafka or PostgreSQL: {}", name, Outage.reason(e));
            } else {
                LOG.error("{} failed, and will be tried again", name, e);
            }
            return false;
        }
    }

    private void work() {
        try {
            while (isRunning()) {
                if (!attempt()) {
                    Thread.sleep(Outage.RETRY_INTERVAL.toMillis());
                } else if (wakes.tryAcquire(interval.toMillis(), TimeUnit.MILLISECONDS)) {
                    wakes.drainPermits();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void start() {
        Thread thread = new Thread(this::work, name);
        thread.setDaemon(true);
        worker = thread;
        thread.start();
    }

    @Override
    public void stop() {
        Thread thread = worker;
        worker = null;
        if (thread != null) {
            wake();
            try {
                thread.join(STOP_TIMEOUT.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            thread.interrupt();
        }
    }

    @Override
    public boolean isRunning() {
        return worker != null;
    }

    /** Starts before the consumers that wake it, and stops after them. */
    @Override
    public int getPhase() {
        return 0;
    }
}
