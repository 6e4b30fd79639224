package org.bewley.cli.edge;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bewley.cli.edge.DropFolder.FileState;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;

/** Copies each record of a drop folder to the spool, once it is complete. */
final class RecordCollector {
    private final DropFolder folder;
    private final Spool spool;
    private final Function<RecordSource, Hints> hints;
    private final Waits waits;
    private final Consumer<String> log;
    private final Map<String, Group> groups = new HashMap<>();
    private Set<String> problems = Set.of();

    /** See {@link EdgeAgent}. */
    record Waits(Duration settle, Duration patience) {}

    /** Files of one name, since their last change. Times are on the caller's steady clock. */
    private static final class Group {
        final List<FileState> files;
        final Duration since;
        /** The records among them that are in the spool, while another one of a zip is not. */
        final Set<String> copied = new HashSet<>();

        Duration nextLook;
        boolean finished;
        boolean reported;

        Group(List<FileState> files, Duration since, Duration nextLook) {
            this.files = files;
            this.since = since;
            this.nextLook = nextLook;
        }
    }

    RecordCollector(
            DropFolder folder, Spool spool, Function<RecordSource, Hints> hints, Waits waits, Consumer<String> log) {
        this.folder = folder;
        this.spool = spool;
        this.hints = hints;
        this.waits = waits;
        this.log = log;
    }

    /** Looks at the folder once. Whatever goes wrong is told once and tried again. */
    void collect(Duration now) {
        Set<String> present = new HashSet<>();
        try {
            Map<String, List<FileState>> listing = folder.list(present::add);
            groups.keySet().retainAll(listing.keySet());
            listing.forEach((stem, files) -> {
                Group group = groups.get(stem);
                if (group == null || !group.files.equals(files)) {
                    groups.put(stem, new Group(files, now, now.plus(waits.settle())));
                } else if (!group.finished && now.compareTo(group.nextLook) >= 0) {
                    look(group, now);
                }
            });
        } catch (IOException e) {
            present.add(folder.path() + " cannot be listed (" + e.getMessage() + "), and is tried again");
        }
        present.stream().filter(problem -> !problems.contains(problem)).forEach(log);
        problems = present;
    }

    private void look(Group group, Duration now) {
        Duration unchanged = now.minus(group.since);
        boolean overdue = unchanged.compareTo(waits.patience()) >= 0;
        // Reading is costly, and what has not changed for long seldom turns readable.
        Duration pause = unchanged.dividedBy(2);
        Duration left = overdue ? waits.patience() : waits.patience().minus(unchanged);
        group.nextLook = now.plus(pause.compareTo(left) < 0 ? pause : left);
        try {
            group.finished = group.files.stream().allMatch(this::isTaken) || take(group, overdue);
        } catch (RefusedException e) {
            if (overdue) {
                report(group, e.getMessage());
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            report(
                    group,
                    group.files.get(0).file() + " cannot be copied to the spool (" + e
                            + "). Check the disk and the heap.");
        }
    }

    /** False while the files are worth waiting for. */
    private boolean take(Group group, boolean overdue) throws IOException {
        List<RecordSource> sources =
                RecordFinder.among(group.files.stream().map(FileState::file).toList());
        if (sources.isEmpty()) {
            // It gets no mark, as its other half may yet come.
            group.files.stream()
                    .filter(FileState::isNamedAsRecord)
                    .findFirst()
                    .ifPresent(
                            first -> log.accept(first.file() + " is no record, and is passed over unless it changes"));
            return true;
        }
        if (!overdue && (isHalfRenewed(group.files) || !sources.stream().allMatch(this::isWhole))) {
            return false;
        }
        RefusedException refusal = null;
        for (RecordSource source : sources) {
            try {
                if (!group.copied.contains(source.name()) && !copy(source, group)) {
                    return false;
                }
            } catch (RefusedException e) {
                refusal = e;
            }
        }
        if (refusal != null) {
            throw refusal;
        }
        spool.remember(group.files.stream().map(folder::mark).toList());
        return true;
    }

    /** False if a file changed while it was read. */
    private boolean copy(RecordSource source, Group group) throws IOException {
        byte[] payload = source.payload();
        for (FileState version : group.files) {
            if (!version.isCurrent()) {
                return false;
            }
        }
        spool.add(new Spool.PendingRecord(source.fileName(), payload, hints.apply(source)));
        group.copied.add(source.name());
        return true;
    }

    /** A recorder that uses a name again writes one file before the other, and the new one would pair with the old. */
    private boolean isHalfRenewed(List<FileState> files) {
        return files.stream()
                        .filter(version -> version.extension().equals("cfg")
                                || version.extension().equals("dat"))
                        .map(this::isTaken)
                        .distinct()
                        .count()
                > 1;
    }

    private boolean isWhole(RecordSource source) {
        try {
            return source.open().isWhole(hints.apply(source));
        } catch (RefusedException e) {
            return false;
        }
    }

    private boolean isTaken(FileState version) {
        return spool.has(folder.mark(version));
    }

    private void report(Group group, String reason) {
        if (!group.reported) {
            group.reported = true;
            log.accept(reason + " It is tried again.");
        }
    }
}
