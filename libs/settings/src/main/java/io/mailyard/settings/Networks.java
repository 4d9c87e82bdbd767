package io.mailyard.settings;

import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A list of IP networks. Nothing here asks DNS. */
public record Networks(List<Network> networks) {
    public record Network(InetAddress base, int prefixBits) {
        /** Takes CIDR, or one address. */
        public static Network parse(String text) {
            String[] parts = text.split("/", 2);
            InetAddress base = literal(parts[0])
                    .orElseThrow(() -> new IllegalArgumentException("Give networks such as 10.0.0.0/8 or ::1."));
            int bits = 8 * base.getAddress().length;
            return new Network(base, parts.length == 1 ? bits : (int) Settings.number(parts[1], 0, bits));
        }

        public boolean contains(InetAddress address) {
            int bits = 8 * base.getAddress().length;
            return address.getAddress().length == base.getAddress().length
                    && new BigInteger(1, address.getAddress())
                                    .xor(new BigInteger(1, base.getAddress()))
                                    .bitLength()
                            <= bits - prefixBits;
        }
    }

    public static Networks of(String... networks) {
        return new Networks(Stream.of(networks).map(Network::parse).toList());
    }

    /** Empty for anything but an IP address. An IPv4 address in IPv6 form comes back as IPv4. */
    public static Optional<InetAddress> literal(String text) {
        return Optional.ofNullable(NetUtil.createInetAddressFromIpAddressString(text));
    }

    /** As logs show an address: IPv6 in its short form. */
    public static String text(InetAddress address) {
        return NetUtil.toAddressString(address);
    }

    /** What stands for one client in a limit: an IPv4 address, or an IPv6 /64, since one subscriber has a whole /64. */
    public static String clientKey(InetAddress client) {
        byte[] bytes = client.getAddress();
        return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 8));
    }

    public boolean contains(InetAddress address) {
        return networks.stream().anyMatch(network -> network.contains(address));
    }
}
