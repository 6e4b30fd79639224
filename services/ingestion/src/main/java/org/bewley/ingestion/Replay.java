package org.bewley.ingestion;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Has the rejected records read again that a new grid could change, each by one replica. */
record Replay(GridReaders readers, JdbcClient jdbc, Consumer<String> readAgain) {
    /** How soon a new grid is tried on the records that wait for one. */
    static final Duration INTERVAL = Duration.ofSeconds(2);

    /** How long a record stays with a replica that has died. Reading the largest takes seconds. */
    private static final Duration CLAIM = Duration.ofSeconds(30);

    /** Rows in one statement, which keeps its locks short. */
    private static final int BATCH = 1000;

    /** The records whose rejection a grid can lift, and which have not met this version. */
    private static final String WAITING = """
            status in ('UNKNOWN_RECORDER', 'UNUSABLE') and grid_version < :version
            and (claimed_until is null or claimed_until < now())""";

    private record Rejection(
            String id, List<String> devices, @Nullable String gridBasis) {}

    void runWaiting() {
        GridReader reader = readers.current();
        Map<List<String>, String> bases = new HashMap<>();
        Map<Boolean, List<String>> byStanding = waiting(reader.version()).stream()
                .collect(Collectors.partitioningBy(
                        rejection -> bases.computeIfAbsent(rejection.devices(), reader.normaliser()::basis)
                                .equals(rejection.gridBasis()),
                        Collectors.mapping(Rejection::id, Collectors.toList())));
        for (String id : byStanding.getOrDefault(false, List.of())) {
            if (claim(id, reader.version())) {
                readAgain.accept(id);
            }
        }
        List<String> standing = byStanding.getOrDefault(true, List.of());
        for (int i = 0; i < standing.size(); i += BATCH) {
            passOver(standing.subList(i, Math.min(i + BATCH, standing.size())), reader.version());
        }
    }

    /** The newest first. */
    private List<Rejection> waiting(int gridVersion) {
        return jdbc.sql("select id, coalesce(devices, '{}'), grid_basis from ingestion.record where " + WAITING
                        + " order by received_at desc")
                .param("version", gridVersion)
                .query((row, n) -> new Rejection(
                        row.getString(1), List.of((String[]) row.getArray(2).getArray()), row.getString(3)))
                .list();
    }

    /** False if another replica was first. */
    private boolean claim(String id, int gridVersion) {
        return jdbc.sql("update ingestion.record set claimed_until = now() + make_interval(secs => :seconds)"
                                + " where id = :id and " + WAITING)
                        .param("seconds", CLAIM.toSeconds())
                        .param("id", id)
                        .param("version", gridVersion)
                        .update()
                > 0;
    }

    private void passOver(List<String> ids, int gridVersion) {
        jdbc.sql("update ingestion.record set grid_version = :version where id = any (array("
                        + "select id from ingestion.record where id = any (:ids) and " + WAITING
                        + " for update skip locked))")
                .param("ids", ids.toArray(String[]::new))
                .param("version", gridVersion)
                .update();
    }
}
