package org.bewley.cli.edge;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bewley.cli.transport.Destination;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.payload.RecordSource;

/**
 * Sends each record of a drop folder once it is complete. One thread collects and another sends, so that an outage does not
 * delay the copying.
 *
 * @param state the folder of the spool
 * @param settle how long files must stay unchanged before they are read
 * @param patience how long a record that looks incomplete must stay unchanged before it is sent as it is
 */
public record EdgeAgent(
        Path folder, Path state, Duration settle, Duration patience, Function<RecordSource, Hints> hints) {
    /** Adds little to the settling time of 1 s. */
    private static final Duration POLL = Duration.ofMillis(100);

    /** After an outage of any length, sending resumes within this. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);

    /** A large or distant folder is listed less often: listing then takes at most a tenth of the time. */
    private static final int PAUSE_PER_LISTING_TIME = 9;

    /** Returns only if the sending thread dies. {@code arrivals} gets a line for each confirmed record. */
    public void run(Destination.Connector connector, Consumer<String> arrivals, Consumer<String> log)
            throws IOException, InterruptedException {
        try (Spool spool = new Spool(state);
                SpoolSender sender = new SpoolSender(spool, connector, arrivals, log)) {
            log.accept("watching " + folder + ", with its state in " + state + "; records waiting: "
                    + spool.waiting().size());
            Thread sending = new Thread(() -> keepSending(sender), "spool-sender");
            sending.setDaemon(true);
            sending.start();
            try {
                keepCollecting(
                        new RecordCollector(
                                new DropFolder(folder), spool, hints, new RecordCollector.Waits(settle, patience), log),
                        sending);
            } finally {
                sending.interrupt();
                sending.join();
            }
        }
    }

    private static void keepCollecting(RecordCollector collector, Thread sending) throws InterruptedException {
        while (sending.isAlive()) {
            Duration start = steadyTime();
            collector.collect(start);
            Thread.sleep(Math.min(
                    POLL.toMillis()
                            + PAUSE_PER_LISTING_TIME * steadyTime().minus(start).toMillis(),
                    LONGEST_PAUSE.toMillis() / 5));
        }
    }

    private static void keepSending(SpoolSender sender) {
        long pauseMs = POLL.toMillis();
        try {
            while (!Thread.currentThread().isInterrupted()) {
                SpoolSender.Attempt attempt = sender.sendOne(steadyTime());
                pauseMs = attempt == SpoolSender.Attempt.FAILED
                        ? Math.min(2 * pauseMs, LONGEST_PAUSE.toMillis())
                        : POLL.toMillis();
                Thread.sleep(attempt == SpoolSender.Attempt.ANSWERED ? 0 : pauseMs);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A substation computer's own clock may be stepped at any time. */
    private static Duration steadyTime() {
        return Duration.ofNanos(System.nanoTime());
    }
}
