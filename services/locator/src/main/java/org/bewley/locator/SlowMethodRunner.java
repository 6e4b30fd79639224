package org.bewley.locator;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.bewley.model.event.Candidate;
import org.bewley.model.wire.Analysis;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Runs a slow method so that it leaves the cores to all else, and spends nothing on an event whose records have changed. */
final class SlowMethodRunner {
    private final ExecutorService worker;
    private final Generations generations;

    SlowMethodRunner(String method, Generations generations) {
        // Not the consumer's own thread: the threads that Kafka starts from it would inherit its priority.
        CustomizableThreadFactory threads = new CustomizableThreadFactory(method + "-");
        threads.setThreadPriority(Thread.MIN_PRIORITY);
        threads.setDaemon(true);
        this.worker = Executors.newSingleThreadExecutor(threads);
        this.generations = generations;
    }

    /** Empty if a later generation exists, or comes meanwhile. The search is then interrupted. */
    Optional<Candidate> run(Analysis analysis, Callable<Candidate> search) {
        FutureTask<Candidate> task = new FutureTask<>(search);
        generations.cancelWhenSuperseded(analysis, task);
        try {
            worker.execute(task);
            return Optional.of(task.get());
        } catch (CancellationException superseded) {
            return Optional.empty();
        } catch (ExecutionException e) {
            throw new CompletionException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CompletionException(e);
        } finally {
            generations.forget(task);
        }
    }
}
