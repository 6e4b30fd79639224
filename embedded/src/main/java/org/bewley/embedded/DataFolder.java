package org.bewley.embedded;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A folder that one process uses at a time, with contents that only their owner can read. */
public final class DataFolder implements AutoCloseable {
    private static final String LOCK = "bewley.lock";
    /** 192 bits: beyond guessing. */
    private static final int SECRET_BYTES = 24;

    private static final SecureRandom RANDOM = new SecureRandom();
    /** POSIX drops a process's lock when it closes any descriptor of the file, so a second one must not be opened. */
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Creates the folder if need be, and locks it until it is closed or the process ends. */
    public static DataFolder open(Path folder) {
        try {
            Path root = Files.createDirectories(folder).toRealPath();
            if (!OPEN.add(root)) {
                throw inUse(root);
            }
            try {
                return lock(root);
            } catch (IOException | RuntimeException e) {
                OPEN.remove(root);
                throw e;
            }
        } catch (IOException e) {
            throw new ServerException(
                    "cannot use " + folder + " as the data folder (" + e + "); choose a folder that you own", e);
        }
    }

    private static DataFolder lock(Path root) throws IOException {
        FileChannel lock = FileChannel.open(root.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw inUse(root);
        }
        return new DataFolder(root, lock);
    }

    private static ServerException inUse(Path root) {
        return new ServerException(
                "the data folder " + root + " is in use by another Bewley; stop that one, or choose another folder");
    }

    public Path root() {
        return root;
    }

    /** A subfolder that is closed to other users. The root keeps its mode, as it may hold the user's own files. */
    public Path privateFolder(String name) {
        try {
            return Files.setPosixFilePermissions(
                    Files.createDirectories(root.resolve(name)), PosixFilePermissions.fromString("rwx------"));
        } catch (IOException e) {
            throw new ServerException("cannot make " + root.resolve(name) + " (" + e + "); check its owner", e);
        }
    }

    /** A random secret, made on first use and kept in {@link #secretFile}. */
    public String secret(String name) {
        Path file = secretFile(name);
        try {
            if (!Files.exists(file)) {
                byte[] secret = new byte[SECRET_BYTES];
                RANDOM.nextBytes(secret);
                Path draft = Files.createTempFile(file.getParent(), name, null);
                Files.writeString(draft, HexFormat.of().formatHex(secret), StandardOpenOption.SYNC);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new ServerException("cannot keep a secret in " + file + " (" + e + "); check its owner", e);
        }
    }

    public Path secretFile(String name) {
        return privateFolder("secrets").resolve(name);
    }

    /** Releases the lock and removes everything. */
    public void delete() throws IOException {
        close();
        deleteTree(root);
    }

    static void deleteTree(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return;
        }
        List<Path> childrenFirst;
        try (Stream<Path> paths = Files.walk(folder)) {
            childrenFirst = paths.sorted(Comparator.reverseOrder()).toList();
        }
        for (Path path : childrenFirst) {
            Files.delete(path);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
            OPEN.remove(root);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
