package org.bewley.gateway.security;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Tells administrators why somebody was not let in. Anybody can cause a line, so their number and length are limited. */
@Component
class RefusalLog {
    private static final Logger LOG = LoggerFactory.getLogger(RefusalLog.class);
    private static final Duration PERIOD = Duration.ofMinutes(1);
    private static final int LINES_PER_PERIOD = 100;
    private static final int MAX_CHARACTERS = 1000;

    private final Set<String> logged = new HashSet<>();
    private long periodStartNanos = System.nanoTime();

    /** Logs the same line once in each period. */
    synchronized void warn(String what, @Nullable String reason) {
        if (System.nanoTime() - periodStartNanos > PERIOD.toNanos()) {
            periodStartNanos = System.nanoTime();
            logged.clear();
        }
        String line = StringUtils.truncate(what + ": " + reason, MAX_CHARACTERS).replaceAll("\\p{C}", " ");
        if (logged.size() < LINES_PER_PERIOD && logged.add(line)) {
            LOG.warn("{}", line);
        }
    }
}
