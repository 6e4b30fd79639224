package org.bewley.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;

/** The threads of rehearsals, and all that they start. They give way to real work. */
final class Backstage {
    private static final ThreadGroup THREADS = new ThreadGroup("backstage");

    private Backstage() {}

    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on it.
    static Thread thread(String name, Runnable work) {
        Thread thread = new Thread(THREADS, work, name);
        thread.setDaemon(true);
        thread.setPriority(Thread.MIN_PRIORITY);
        return thread;
    }

    /** Keeps what the services say of practice events out of a log, where they would pass for real ones. */
    static Filter<ILoggingEvent> hush() {
        return new Filter<>() {
            @Override
            public FilterReply decide(ILoggingEvent event) {
                boolean practice = THREADS.equals(Thread.currentThread().getThreadGroup())
                        && !event.getLoggerName().startsWith(Backstage.class.getPackageName());
                return practice && event.getLevel() != Level.ERROR ? FilterReply.DENY : FilterReply.NEUTRAL;
            }
        };
    }
}
