package org.bewley.engine;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;

/** Works on several items at once, and hands the results over in order on the caller's thread. */
final class InOrder {

    /** Results that may wait behind a slow one, so that threads stay busy and memory stays bounded. */
    private static final int WAITING_PER_THREAD = 4;

    private InOrder() {}

    static <T, R> void map(List<T> items, int threads, Function<T, R> work, Consumer<R> results) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Queue<CompletableFuture<R>> started = new ArrayDeque<>();
            Iterator<T> remaining = items.iterator();
            while (remaining.hasNext() || !started.isEmpty()) {
                if (remaining.hasNext() && started.size() < threads * WAITING_PER_THREAD) {
                    T item = remaining.next();
                    started.add(CompletableFuture.supplyAsync(() -> work.apply(item), pool));
                } else {
                    results.accept(started.remove().join());
                }
            }
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            pool.shutdownNow();
        }
    }
}
