package io.mailyard.launcher.port;

import io.mailyard.launcher.failure.UsageException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.regex.Pattern;

/**
 * An IP address to listen on.
 *
 * @param literal the address as the user spelt it, without brackets
 */
public record BindAddress(String literal, InetAddress address) {

    private static final Pattern IPV4 = Pattern.compile("((25[0-5]|(2[0-4]|1[0-9]|[1-9])?[0-9])(\\.(?!$)|$)){4}");

    public static final BindAddress LOOPBACK = parse("127.0.0.1");

    /** Takes no host name but localhost: a name may stand for several addresses, and each service would pick its own. */
    public static BindAddress parse(String text) {
        String literal = text.equals("localhost") ? "127.0.0.1" : text.replaceFirst("^\\[(.*)]$", "$1");
        try {
            // Java reads what is in brackets as an IPv6 literal, and never asks DNS about it.
            String host = IPV4.matcher(literal).matches() ? literal : "[" + literal + "]";
            return new BindAddress(literal, InetAddress.getAllByName(host)[0]);
        } catch (UnknownHostException e) {
            throw new UsageException(
                    "--bind must be an IP address, such as 127.0.0.1, 0.0.0.0 or ::1, not '" + text + "'");
        }
    }

    public boolean isLoopback() {
        return address.isLoopbackAddress();
    }

    /** The {@code host:port} by which a client on this machine reaches a port, as a URL spells it. */
    public String authority(int port) {
        boolean wildcard = address.isAnyLocalAddress();
        if (literal.contains(":")) {
            // RFC 6874 section 2: a zone's percent sign is itself escaped.
            return "[" + (wildcard ? "::1" : literal.replace("%", "%25")) + "]:" + port;
        }
        return (wildcard ? "127.0.0.1" : literal) + ":" + port;
    }

    /** Fails if nothing could listen on the port now. */
    void tryListening(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(address, port));
        }
    }

    public boolean accepts(int port) {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(new InetSocketAddress(address, port), 1000);
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
