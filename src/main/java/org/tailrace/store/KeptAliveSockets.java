package org.tailrace.store;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketOption;
import java.time.Duration;
import javax.net.SocketFactory;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Internal;

/**
 * Sockets that notice within a minute that the server's machine has gone; the system's default is two hours. The driver
 * makes this class by name, asks for unconnected sockets only, and connects them itself.
 */
public final class KeptAliveSockets extends SocketFactory {
    @Internal
    public static final int IDLE_SECONDS = 20;

    @Internal
    public static final int PROBE_SECONDS = 10;

    @Internal
    public static final int PROBES = 3;

    @Internal
    public static final Duration SILENCE = Duration.ofSeconds(IDLE_SECONDS + PROBES * PROBE_SECONDS);

    private static final ThreadLocal<@Nullable Socket> LATEST = new ThreadLocal<>();

    /** The socket of the connection that this thread has just opened, which the driver does not show. */
    @Internal
    public static @Nullable Socket takeLatest() {
        Socket socket = LATEST.get();
        LATEST.remove();
        return socket;
    }

    @Override
    public Socket createSocket() throws IOException {
        Socket socket = new Socket();
        socket.setKeepAlive(true);
        setIfSupported(socket, ExtendedSocketOptions.TCP_KEEPIDLE, IDLE_SECONDS);
        setIfSupported(socket, ExtendedSocketOptions.TCP_KEEPINTERVAL, PROBE_SECONDS);
        setIfSupported(socket, ExtendedSocketOptions.TCP_KEEPCOUNT, PROBES);
        LATEST.set(socket);
        return socket;
    }

    private static void setIfSupported(Socket socket, SocketOption<Integer> option, int value) throws IOException {
        if (socket.supportedOptions().contains(option)) {
            socket.setOption(option, value);
        }
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) {
        throw new UnsupportedOperationException();
    }
}
