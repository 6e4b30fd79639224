package org.bewley.cli.edge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.bewley.cli.report.Refusal;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.payload.HintText;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Json;

/**
 * The edge agent's memory on disk: a copy of each record until it has arrived, so that a recorder may overwrite its own during an
 * outage, and a mark for each file that was copied. The copy is durable before its mark is, so a crash can only send a record twice.
 */
final class Spool implements Closeable {
    private static final String EXTENSION = ".record";

    private final Path outbox;
    private final Path journal;
    private final FileChannel lock;
    private final Set<String> marks = new HashSet<>();

    record PendingRecord(String fileName, byte[] payload, Hints hints) {}

    Spool(Path folder) throws IOException {
        outbox = Files.createDirectories(folder.resolve("outbox"));
        journal = folder.resolve("taken");
        lock = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
        if (!locks()) {
            lock.close();
            throw new Refusal(folder + " is in use by another bewley watch; stop that one, or give another --state");
        }
        if (Files.exists(journal)) {
            new String(Files.readAllBytes(journal), UTF_8).lines().forEach(marks::add);
        }
    }

    boolean has(String mark) {
        return marks.contains(mark);
    }

    void remember(Collection<String> taken) throws IOException {
        // The line end comes first, to close a line that a crash has cut short.
        Files.writeString(journal, "\n" + String.join("\n", taken), CREATE, APPEND);
        marks.addAll(taken);
    }

    void add(PendingRecord pending) throws IOException {
        Path partial = outbox.resolve("partial");
        try (FileOutputStream file = new FileOutputStream(partial.toFile())) {
            DataOutputStream out = new DataOutputStream(file);
            out.writeUTF(Json.write(HintText.headers(pending.fileName(), pending.hints())));
            out.writeInt(pending.payload().length);
            out.write(pending.payload());
            file.getFD().sync();
        }
        Files.move(
                partial,
                outbox.resolve(Instant.now().toEpochMilli() + "-" + UUID.randomUUID() + EXTENSION),
                StandardCopyOption.ATOMIC_MOVE);
        syncOutbox();
    }

    /** The newest first: a fault that has just happened matters more than the backlog. */
    List<Path> waiting() throws IOException {
        try (Stream<Path> files = Files.list(outbox)) {
            return files.filter(file -> file.toString().endsWith(EXTENSION))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        }
    }

    PendingRecord read(Path entry) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(entry)))) {
            Map<String, String> headers = Headers.fromJson(in.readUTF());
            byte[] payload = new byte[(int) Math.min(Integer.toUnsignedLong(in.readInt()), Files.size(entry))];
            in.readFully(payload);
            return new PendingRecord(headers.getOrDefault(Headers.FILE_NAME, ""), payload, HintText.ofHeaders(headers));
        }
    }

    void arrived(Path entry) throws IOException {
        Files.deleteIfExists(entry);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private boolean locks() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    /** Makes the new name durable. Windows cannot open a folder, and its file system journals names by itself. */
    private void syncOutbox() throws IOException {
        if (outbox.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel folder = FileChannel.open(outbox, READ)) {
                folder.force(true);
            }
        }
    }
}
