package org.bewley.engine.formats.payload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Zip files. Their directory is read first, so sizes are known before anything is unpacked. */
final class Zips {
    /** One time for every entry, so that equal files make equal bytes. */
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    /** Stored, deflate, deflate64 and bzip2; the others need further libraries. */
    private static final List<Integer> METHODS = List.of(0, 8, 9, 12);

    /** Where an entry's name begins in its header. Its length stands four bytes earlier. */
    private static final int NAME_AT = 30;

    private Zips() {}

    private interface EntryOpener {
        InputStream open(ZipArchiveEntry entry) throws IOException;
    }

    static boolean looksZipped(byte[] head) {
        return head.length >= 4 && head[0] == 'P' && head[1] == 'K' && head[2] < '\t' && head[3] < '\t';
    }

    /** The name of the first entry, which even a zip that was cut short shows. */
    static String firstName(byte[] head) {
        int length = head.length < NAME_AT ? 0 : (head[NAME_AT - 4] & 0xFF) | (head[NAME_AT - 3] & 0xFF) << 8;
        return length == 0 ? "" : new String(head, NAME_AT, Math.min(length, head.length - NAME_AT), ISO_8859_1);
    }

    static byte[] pack(Map<String, byte[]> files) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(ENTRY_TIME);
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Each reading of an entry opens the file anew, so that a folder of zips holds none open. */
    static List<Part> entries(String name, Path file) {
        try (ZipFile zip = builder().setPath(file).get()) {
            return parts(zip, name + "/", file, entry -> {
                ZipFile again = builder().setPath(file).get();
                return open(again, entry, again);
            });
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(name);
        }
    }

    /** @param prefix goes before each entry's name */
    static List<Part> entries(String name, String prefix, byte[] bytes) {
        if (directoryEntries(bytes) > Limits.MAX_ZIP_ENTRIES) {
            throw new RefusedException(
                    RefusedException.Kind.TOO_LARGE,
                    name + " holds more than the limit of " + Limits.MAX_ZIP_ENTRIES + " files. Send fewer at a time.");
        }
        try {
            // It holds nothing but memory, so it is never closed.
            ZipFile zip = builder().setByteArray(bytes).get();
            return parts(zip, prefix, null, entry -> open(zip, entry, () -> {}));
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(name);
        }
    }

    /** Counts the signatures, since the stated count may lie. */
    private static int directoryEntries(byte[] zip) {
        int count = 0;
        for (int i = 0; i + 3 < zip.length; i++) {
            count += zip[i] == 'P' && zip[i + 1] == 'K' && zip[i + 2] == 1 && zip[i + 3] == 2 ? 1 : 0;
        }
        return count;
    }

    private static ZipFile.Builder builder() {
        return ZipFile.builder().setIgnoreLocalFileHeader(true);
    }

    private static List<Part> parts(ZipFile zip, String prefix, @Nullable Path file, EntryOpener opener) {
        return Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory())
                .map(entry -> new Part(prefix + nameOf(entry), file, entry.getSize(), () -> opener.open(entry)))
                .toList();
    }

    private static RefusedException damaged(String name) {
        return RefusedException.unreadable(name + " is a damaged or incomplete zip file. Pack the record again.");
    }

    /** Windows packs names in the local code page. */
    private static String nameOf(ZipArchiveEntry entry) {
        return TextDecoder.decode(entry.getRawName());
    }

    /** @param owner closed with the stream */
    private static InputStream open(ZipFile zip, ZipArchiveEntry entry, Closeable owner) throws IOException {
        try {
            if (entry.getGeneralPurposeBit().usesEncryption()) {
                throw new ZipException("it has a password");
            }
            if (!METHODS.contains(entry.getMethod())) {
                throw new ZipException("its compression is not the usual deflate");
            }
            return new Verified(zip.getInputStream(entry), entry.getCrc(), owner);
        } catch (IOException | IllegalArgumentException e) {
            owner.close();
            throw new IOException(e.getMessage(), e);
        }
    }

    /** An entry's bytes, checked at their end. */
    private static final class Verified extends CheckedInputStream {
        private final long crc;
        private final Closeable owner;

        Verified(InputStream in, long crc, Closeable owner) {
            super(in, new CRC32());
            this.crc = crc;
            this.owner = owner;
        }

        @Override
        public int read() throws IOException {
            return checked(super.read());
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            return checked(super.read(buffer, offset, length));
        }

        private int checked(int result) throws ZipException {
            if (result < 0 && getChecksum().getValue() != crc) {
                throw new ZipException("its checksum is wrong");
            }
            return result;
        }

        @Override
        public void close() throws IOException {
            try (owner) {
                super.close();
            }
        }
    }
}
