package org.bewley.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.bewley.embedded.Loopback;

/** A network link to a port on loopback, which a test can cut or silence. */
public final class Relay implements AutoCloseable {
    private final ServerSocket entrance = new ServerSocket(Loopback.freePort(), 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> open = new ArrayList<>();
    private boolean cut;
    private boolean silent;

    public Relay(int port) throws IOException {
        threads.execute(() -> {
            try {
                while (!entrance.isClosed()) {
                    join(entrance.accept(), port);
                }
            } catch (IOException e) {
                // Closed.
            }
        });
    }

    public int port() {
        return entrance.getLocalPort();
    }

    public String address() {
        return "http://" + Loopback.HOST + ":" + port();
    }

    /** Both sides see their connections close. */
    public synchronized void cut() throws IOException {
        cut = true;
        for (Socket socket : open) {
            socket.close();
        }
        open.clear();
    }

    /** Nothing passes, not even the end of a connection. To each side, the other looks frozen. */
    public synchronized void silence() {
        silent = true;
    }

    /** What a silence has held back now arrives. */
    public synchronized void mend() {
        cut = false;
        silent = false;
        notifyAll();
    }

    private synchronized void join(Socket client, int port) throws IOException {
        if (cut) {
            client.close();
            return;
        }
        try {
            Socket server = new Socket(InetAddress.getLoopbackAddress(), port);
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            open.add(client);
            threads.execute(() -> pump(client, server));
            threads.execute(() -> pump(server, client));
        } catch (IOException serverIsDown) {
            client.close();
        }
    }

    private void pump(Socket from, Socket to) {
        byte[] buffer = new byte[64 << 10];
        try (from;
                to) {
            try {
                for (int n; (n = from.getInputStream().read(buffer)) >= 0; ) {
                    awaitEndOfSilence();
                    to.getOutputStream().write(buffer, 0, n);
                }
            } finally {
                awaitEndOfSilence();
            }
        } catch (IOException | InterruptedException e) {
            // One side has gone, and so the other is closed.
        }
    }

    private synchronized void awaitEndOfSilence() throws InterruptedException {
        while (silent) {
            wait();
        }
    }

    @Override
    public void close() throws IOException {
        entrance.close();
        mend();
        cut();
        threads.shutdownNow();
    }
}
