package org.bewley.engine.methods.waveformfit;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;

/** Lends a fit a second thread. It has the lowest priority, so in a storm it takes nothing from the fast methods. */
final class SecondCore {
    private static final boolean PRESENT = Runtime.getRuntime().availableProcessors() > 1;

    @SuppressWarnings("ThreadPriorityCheck") // It only gives way; no result depends on it.
    private static final Executor HELPER = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "waveform-fit-helper");
        thread.setDaemon(true);
        thread.setPriority(Thread.MIN_PRIORITY);
        return thread;
    });

    private SecondCore() {}

    /** Runs the first job, and beside it the second, unless the helper stays busy until the first has ended. */
    static void share(Runnable own, Runnable offered) {
        if (!PRESENT) {
            own.run();
            return;
        }
        AtomicBoolean decided = new AtomicBoolean();
        CompletableFuture<Void> help = CompletableFuture.runAsync(
                () -> {
                    if (decided.compareAndSet(false, true)) {
                        offered.run();
                    }
                },
                HELPER);
        try {
            own.run();
        } finally {
            if (!decided.compareAndSet(false, true)) {
                help.join();
            }
        }
    }
}
