package org.bewley.engine.formats.payload;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.comtrade.Comtrade;
import org.jspecify.annotations.Nullable;

/**
 * A file on disk, in a zip or in memory, not yet read.
 *
 * @param name for pairing and messages; never opened as a path
 * @param file the file on disk that is it or holds it
 */
record Part(String name, @Nullable Path file, long size, Opener opener) {
    /** Opens the bytes anew. */
    interface Opener {
        InputStream open() throws IOException;
    }

    static Part of(String name, byte[] bytes) {
        return new Part(name, null, bytes.length, () -> new ByteArrayInputStream(bytes));
    }

    static Part of(Path file) {
        return new Part(file.toString(), file, file.toFile().length(), () -> Files.newInputStream(file));
    }

    /** Without its folders. */
    String baseName() {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** In lower case, without the dot. */
    String extension() {
        int dot = baseName().lastIndexOf('.');
        return dot < 0 ? "" : baseName().substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** The name without its extension. */
    String stem() {
        return baseName().contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** The name without its folders and extension. */
    String title() {
        return stem().substring(name.length() - baseName().length());
    }

    byte[] head() {
        return head(Comtrade.HEAD_BYTES);
    }

    byte[] head(int bytes) {
        try (InputStream in = opener.open()) {
            return in.readNBytes(bytes);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    byte[] bytes() {
        Limits.checkBytes(name, size);
        try (InputStream in = opener.open()) {
            byte[] bytes = new byte[(int) size];
            if (in.readNBytes(bytes, 0, bytes.length) < size || in.read() >= 0) {
                throw RefusedException.unreadable(name + " does not have its listed size of " + size
                        + " bytes. It is damaged or still being written: send it again when it is whole.");
            }
            return bytes;
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    static RefusedException unreadable(String name, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new RefusedException(RefusedException.Kind.MISSING_FILE, name + " does not exist. Check the path.");
        }
        return RefusedException.unreadable(
                cause instanceof AccessDeniedException
                        ? name + " may not be read. Check its permissions."
                        : name + " cannot be read (" + Objects.requireNonNullElse(cause.getMessage(), "it ends early")
                                + "). Copy or pack it again.");
    }
}
