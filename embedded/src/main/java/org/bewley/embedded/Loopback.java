package org.bewley.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The only address that the embedded servers listen on. */
public final class Loopback {
    public static final String HOST = "127.0.0.1";

    /** A port is free until its server starts, so the system may offer it twice. */
    private static final Set<Integer> HANDED_OUT = ConcurrentHashMap.newKeySet();

    private Loopback() {}

    public static int freePort() {
        return claim(0, "let processes listen on the loopback interface");
    }

    /**
     * Checks that a port is free.
     *
     * @param port 0 for any
     * @param cure what the user can do if it is not
     * @return the port
     */
    public static int claim(int port, String cure) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getAllByName(HOST)[0])) {
            boolean repeated = !HANDED_OUT.add(socket.getLocalPort());
            return port == 0 && repeated ? claim(0, cure) : socket.getLocalPort();
        } catch (IOException e) {
            throw new ServerException("cannot listen on port " + port + " (" + e.getMessage() + "); " + cure, e);
        }
    }
}
