package org.bewley.backbone;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How long one piece of work has been under way, over all its tries. One thread works, and any may ask. */
final class Progress {
    private volatile @Nullable Long begunNanos;

    void begin() {
        if (begunNanos == null) {
            begunNanos = System.nanoTime();
        }
    }

    void finish() {
        begunNanos = null;
    }

    boolean isSlowerThan(Duration limit) {
        Long begun = begunNanos;
        return begun != null && System.nanoTime() - begun > limit.toNanos();
    }
}
