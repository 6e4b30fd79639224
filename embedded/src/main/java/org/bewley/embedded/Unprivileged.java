package org.bewley.embedded;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs programs as someone other than root, which PostgreSQL insists on. */
final class Unprivileged {
    /** The user and group "nobody" on Linux. */
    private static final int NOBODY = 65534;

    private static final List<String> IN_NAMESPACE = List.of("unshare", "-U");
    private static final List<String> AS_NOBODY =
            List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups");
    /** For a folder under one that is closed to "nobody", such as root's home. */
    private static final List<String> AS_NOBODY_WITH_FILE_ACCESS = Stream.concat(
                    AS_NOBODY.stream(),
                    Stream.of(
                            "--securebits=+no_setuid_fixup",
                            "--inh-caps=+dac_override",
                            "--ambient-caps=+dac_override"))
            .toList();

    private final Path folder;
    private final List<String> prefix;

    private Unprivileged(Path folder, List<String> prefix) {
        this.folder = folder;
        this.prefix = prefix;
    }

    /** Root takes a user namespace, or, in a container that forbids those, gives the folder to "nobody". */
    static Unprivileged in(Path folder) throws IOException {
        if (new UnixSystem().getUid() != 0) {
            return new Unprivileged(folder, List.of());
        }
        for (List<String> prefix : List.of(IN_NAMESPACE, AS_NOBODY, AS_NOBODY_WITH_FILE_ACCESS)) {
            Unprivileged user = new Unprivileged(folder, prefix);
            user.adoptFiles();
            if (user.canWrite()) {
                return user;
            }
        }
        throw new ServerException("PostgreSQL does not run as root, and no other user can reach " + folder
                + "; run as an ordinary user, or choose a data folder such as /var/lib/bewley");
    }

    /** Makes this user the owner of all that the folder holds. */
    void adoptFiles() throws IOException {
        if (prefix.isEmpty()) {
            return;
        }
        int owner = prefix.equals(IN_NAMESPACE) ? 0 : NOBODY;
        if (owner == 0 && Files.getAttribute(folder, "unix:uid").equals(0)) {
            return;
        }
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                Files.setAttribute(path, "unix:uid", owner, LinkOption.NOFOLLOW_LINKS);
            }
        }
    }

    private boolean canWrite() {
        try {
            run("test", "-w", folder.toString());
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Runs a program to its end; a failure carries its output. */
    void run(String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(prefix.stream(), Stream.of(command)).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        // The user's own PostgreSQL settings and locale must not reach this server.
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().put("LC_ALL", "C");
        Process process = builder.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(output.strip());
        }
    }
}
