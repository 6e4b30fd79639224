package org.bewley.embedded;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** Zonky's build of PostgreSQL for this platform, which the class path holds as one archive. */
final class PostgresBinaries {
    private PostgresBinaries() {}

    /** Unpacks once for each build, so that a minor upgrade takes effect, and returns the folder of the programs. */
    static Path unpackUnder(Path parent) throws IOException {
        var archive = PostgresBinaries.class.getResource("/postgres-" + platform() + ".txz");
        if (archive == null) {
            throw new ServerException("this build has no PostgreSQL for " + platform()
                    + "; build Bewley on this machine (Linux or macOS), or use `bewley serve` with your own server");
        }
        Path home = parent.resolve("build-" + archive.openConnection().getContentLengthLong());
        if (!Files.exists(home)) {
            Path draft = parent.resolve("build-draft");
            DataFolder.deleteTree(draft);
            try (InputStream packed = archive.openStream()) {
                unpack(packed, draft);
            }
            Files.move(draft, home, StandardCopyOption.ATOMIC_MOVE);
        }
        return home.resolve("bin");
    }

    private static String platform() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String processor = System.getProperty("os.arch");
        return (system.startsWith("mac") ? "darwin" : system) + "-"
                + processor.replace("amd64", "x86_64").replace("aarch64", "arm_64");
    }

    private static void unpack(InputStream packed, Path home) throws IOException {
        try (var tar = new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(packed)))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path target = entry.resolveIn(home);
                if (entry.isDirectory()) {
                    continue;
                }
                Files.createDirectories(target.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(target, Path.of(entry.getLinkName()));
                } else {
                    Files.copy(tar, target);
                    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rwx------"));
                }
            }
        }
    }
}
