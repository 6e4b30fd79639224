package org.bewley.gateway.recorders;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.bewley.backbone.Grids;
import org.bewley.backbone.PeriodicTask;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.readmodel.RecorderTables;
import org.bewley.gateway.readmodel.RecorderTables.AcceptedRecord;
import org.bewley.gateway.readmodel.RecorderTables.Comparison;
import org.bewley.gateway.readmodel.RecorderTables.Site;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Recorder;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/**
 * Keeps each recorder's {@link RecorderHealth} in memory, and reads it again only when the recorder has a new record, its
 * line a new revision, or the grid says something else of it. It asks nothing of whoever stored the rows, so it serves
 * those of any release.
 */
@Component
class RecorderSummaries {
    /** Enough to tell a drifting clock from one that jumped. */
    private static final int LATEST = 20;

    /** Recorders that are read together. Their windows are in memory at once, and may have megabytes each. */
    private static final int BATCH = 10;

    /** How often changes are read unasked, so that a request has few to catch up with. */
    private static final Duration INTERVAL = Duration.ofSeconds(10);

    /** What retention removes or a restore loses leaves no revision, and shows after this time. */
    private static final Duration LIFETIME = Duration.ofHours(1);

    private final Grids grids;
    private final EventTables events;
    private final RecorderTables tables;
    private final Map<Description, Summary> summaries = new HashMap<>();
    private long position;

    RecorderSummaries(Grids grids, EventTables events, RecorderTables tables) {
        this.grids = grids;
        this.events = events;
        this.tables = tables;
    }

    /** All that a summary takes from the grid. */
    private record Description(Site site, End end, @Nullable String tap, String farStation, Recorder recorder) {
        static Description of(Post post) {
            return new Description(post.site(), post.end(), post.tap(), post.farStation(), post.recorder());
        }
    }

    private record Summary(String json, @Nullable Instant lastReceived, long readNanos) {}

    @Bean
    PeriodicTask recorderSummariesTask() {
        return new PeriodicTask("recorder-summaries", INTERVAL, () -> {
            forgetSomeOld();
            current();
        });
    }

    /** The JSON of each recorder, in the grid's order, with all that was stored before the call. */
    List<String> current() {
        // Outside the lock, so that requests fail side by side while the database is away.
        return current(Post.all(grids));
    }

    private synchronized List<String> current(List<Post> posts) {
        List<Description> described = posts.stream().map(Description::of).toList();
        summaries.keySet().retainAll(Set.copyOf(described));
        forgetRevisedLines();
        Map<Site, Instant> lastReceived = tables.lastReceived(Post.sites(posts));
        summaries
                .entrySet()
                .removeIf(kept -> !Objects.equals(
                        kept.getValue().lastReceived(),
                        lastReceived.get(kept.getKey().site())));
        List<Post> missing = posts.stream()
                .filter(post -> !summaries.containsKey(Description.of(post)))
                .toList();
        for (int i = 0; i < missing.size(); i += BATCH) {
            read(missing.subList(i, Math.min(i + BATCH, missing.size())));
        }
        return described.stream()
                .map(description ->
                        Objects.requireNonNull(summaries.get(description)).json())
                .toList();
    }

    /** Only a few at a time, as requests wait while they are read again. */
    private synchronized void forgetSomeOld() {
        summaries.entrySet().stream()
                .filter(kept -> System.nanoTime() - kept.getValue().readNanos() > LIFETIME.toNanos())
                .limit(BATCH)
                .map(Map.Entry::getKey)
                .toList()
                .forEach(summaries::remove);
    }

    private void forgetRevisedLines() {
        long end = events.feedEnd();
        if (end < position) {
            summaries.clear();
        } else if (end > position && !summaries.isEmpty()) {
            Set<String> revised = tables.linesRevised(position, end);
            summaries.keySet().removeIf(kept -> revised.contains(kept.site().line()));
        }
        position = end;
    }

    private void read(List<Post> posts) {
        Map<Site, AcceptedRecord> records = tables.lastRecords(Post.sites(posts));
        Map<Site, List<Comparison>> comparisons = tables.comparisons(Post.sites(posts), LATEST);
        for (Post post : posts) {
            AcceptedRecord last = records.get(post.site());
            RecorderHealth health = RecorderHealth.of(post, last, comparisons.getOrDefault(post.site(), List.of()));
            summaries.put(
                    Description.of(post),
                    new Summary(Json.write(health), last == null ? null : last.receivedAt(), System.nanoTime()));
        }
    }
}
