package org.bewley.engine.formats.payload;

import java.io.ByteArrayOutputStream;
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
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Zip files. Their directory is read first, so sizes are known before anything is unpacked. */
final class Zips {
    /** One time for every entry, so that equal files make equal bytes. */
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    /** Stored, deflate, deflate64 and bzip2; the others need further libraries. */
    private static final List<Integer> METHODS = List.of(0, 8, 9, 12);

    private Zips() {}

    private interface Archive {
        ZipFile open() throws IOException;
    }

    static boolean looksZipped(byte[] head) {
        return head.length >= 4 && head[0] == 'P' && head[1] == 'K' && head[2] < '\t' && head[3] < '\t';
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

    static List<Part> entries(String name, Path file) {
        return entries(name, name + "/", file, () -> builder().setPath(file).get());
    }

    /** @param prefix goes before each entry's name */
    static List<Part> entries(String name, String prefix, byte[] zip) {
        return entries(name, prefix, null, () -> builder().setByteArray(zip).get());
    }

    private static ZipFile.Builder builder() {
        return ZipFile.builder().setIgnoreLocalFileHeader(true);
    }

    private static List<Part> entries(String name, String prefix, @Nullable Path file, Archive archive) {
        try (ZipFile zip = archive.open()) {
            return Collections.list(zip.getEntries()).stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(entry -> new Part(prefix + nameOf(entry), file, entry.getSize(), () -> open(archive, entry)))
                    .toList();
        } catch (IOException | IllegalArgumentException e) {
            throw RefusedException.unreadable(name + " is a damaged or incomplete zip file. Pack the record again.");
        }
    }

    /** Windows packs names in the local code page. */
    private static String nameOf(ZipArchiveEntry entry) {
        return TextDecoder.decode(entry.getRawName());
    }

    private static InputStream open(Archive archive, ZipArchiveEntry listed) throws IOException {
        if (listed.getGeneralPurposeBit().usesEncryption()) {
            throw new ZipException("it has a password");
        }
        if (!METHODS.contains(listed.getMethod())) {
            throw new ZipException("its compression is not the usual deflate");
        }
        ZipFile zip = archive.open();
        try {
            return new Verified(zip, listed);
        } catch (IOException | IllegalArgumentException e) {
            zip.close();
            throw new ZipException("the zip file is damaged");
        }
    }

    /** An entry's bytes, checked at their end; closing it closes the zip file. */
    private static final class Verified extends CheckedInputStream {
        private final ZipFile zip;
        private final long crc;

        Verified(ZipFile zip, ZipArchiveEntry entry) throws IOException {
            super(zip.getInputStream(entry), new CRC32());
            this.zip = zip;
            this.crc = entry.getCrc();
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
            try (zip) {
                super.close();
            }
        }
    }
}
