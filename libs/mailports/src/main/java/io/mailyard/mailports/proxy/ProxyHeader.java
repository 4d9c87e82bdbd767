package io.mailyard.mailports.proxy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mailyard.settings.Networks;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads one header of HAProxy's PROXY protocol, version 1 or 2. It takes a byte at a time, so that the caller never
 * reads past the header: what follows may be a TLS handshake.
 */
public final class ProxyHeader {
    private static final String V1_START = "PROXY ";
    private static final int V1_MAX_LENGTH = 107;
    private static final Pattern V1 = Pattern.compile("PROXY (?:UNKNOWN.*|TCP[46] (\\S+) \\S+ \\d{1,5} \\d{1,5})\r\n");

    private static final String V2_START = "\r\n\r\n\0\r\nQUIT\n";
    private static final int V2_FIXED_LENGTH = 16;
    private static final int V2_LOCAL = 0x20;
    private static final int V2_PROXY = 0x21;
    private static final int V2_UNSPECIFIED = 0x00;
    private static final int V2_TCP4 = 0x11;
    private static final int V2_TCP6 = 0x21;

    private final StringBuilder seen = new StringBuilder();
    private final InetAddress proxy;

    public ProxyHeader(InetAddress proxy) {
        this.proxy = proxy;
    }

    /** Gives the client with the header's last byte. That is the proxy itself if it names none, as in a health check. */
    public Optional<InetAddress> read(byte next) throws ProtocolException {
        seen.append((char) Byte.toUnsignedInt(next));
        if (mayBe(V1_START)) {
            return version1();
        }
        if (mayBe(V2_START)) {
            return version2();
        }
        throw new ProtocolException("The connection does not begin with a PROXY header");
    }

    private boolean mayBe(String start) {
        return start.startsWith(seen.substring(0, Math.min(seen.length(), start.length())));
    }

    private Optional<InetAddress> version1() throws ProtocolException {
        if (seen.charAt(seen.length() - 1) != '\n' && seen.length() < V1_MAX_LENGTH) {
            return Optional.empty();
        }
        Matcher line = V1.matcher(seen);
        if (!line.matches()) {
            throw malformed();
        }
        String source = line.group(1);
        return Optional.of(source == null ? proxy : Networks.literal(source).orElseThrow(ProxyHeader::malformed));
    }

    private Optional<InetAddress> version2() throws ProtocolException {
        if (seen.length() < V2_FIXED_LENGTH
                || seen.length() < V2_FIXED_LENGTH + (seen.charAt(14) << 8) + seen.charAt(15)) {
            return Optional.empty();
        }
        int command = seen.charAt(12);
        if (command == V2_LOCAL) {
            return Optional.of(proxy);
        }
        if (command != V2_PROXY) {
            throw malformed();
        }
        int family = seen.charAt(13);
        return Optional.of(
                switch (family) {
                    case V2_UNSPECIFIED -> proxy;
                    case V2_TCP4 -> source(4);
                    case V2_TCP6 -> source(16);
                    default -> throw malformed();
                });
    }

    /** Two addresses and two ports come first. Extensions may follow, and none matters here. */
    private InetAddress source(int size) throws ProtocolException {
        if (seen.length() < V2_FIXED_LENGTH + 2 * size + 4) {
            throw malformed();
        }
        try {
            return InetAddress.getByAddress(
                    seen.substring(V2_FIXED_LENGTH, V2_FIXED_LENGTH + size).getBytes(ISO_8859_1));
        } catch (UnknownHostException wrongSize) {
            throw new IllegalStateException(wrongSize);
        }
    }

    private static ProtocolException malformed() {
        return new ProtocolException("The PROXY header is malformed");
    }
}
