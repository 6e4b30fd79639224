package org.bewley.engine.formats.grid;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The XML files of a workbook or a KMZ file, unpacked in memory up to a limit. */
final class Archive {
    private static final int MOST_BYTES = 32 << 20;

    private Archive() {}

    static boolean isOne(byte[] bytes) {
        return bytes.length > 2 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3;
    }

    /** By name, in the archive's order. Pictures and other files stay packed. */
    static Map<String, byte[]> xmlFiles(byte[] bytes, Mistakes mistakes) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        int room = MOST_BYTES;
        try (ZipFile zip = ZipFile.builder()
                .setIgnoreLocalFileHeader(true)
                .setByteArray(bytes)
                .get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                if (entry.getName().matches("(?i)(?!__MACOSX).*\\.(xml|rels|kml)")) {
                    byte[] content = unpack(zip, entry, room, mistakes);
                    room -= content.length;
                    files.put(entry.getName().replace('\\', '/'), content);
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw mistakes.fatal(0, "is damaged, incomplete or has a password; save it again without one");
        }
        return files;
    }

    private static byte[] unpack(ZipFile zip, ZipArchiveEntry entry, int room, Mistakes mistakes) throws IOException {
        if (entry.getMethod() != ZipArchiveEntry.DEFLATED && entry.getMethod() != ZipArchiveEntry.STORED) {
            throw new ZipException("its compression is not the usual deflate");
        }
        try (InputStream in = zip.getInputStream(entry)) {
            // The stated size may lie.
            byte[] content = in.readNBytes(room + 1);
            if (content.length > room) {
                throw mistakes.fatal(
                        0,
                        "unpacks to more than the limit of " + (MOST_BYTES >> 20) + " MB; keep only the towers in it");
            }
            CRC32 checksum = new CRC32();
            checksum.update(content);
            if (checksum.getValue() != entry.getCrc()) {
                throw new ZipException("its checksum is wrong");
            }
            return content;
        }
    }
}
