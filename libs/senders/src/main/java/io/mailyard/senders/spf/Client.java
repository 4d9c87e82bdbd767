package io.mailyard.senders.spf;

import io.mailyard.senders.lookup.DnsFailure;
import io.mailyard.senders.lookup.Lookups;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The SMTP client's address, and the names that it can prove. */
final class Client {
    private static final int MAX_NAMES = 10;

    private final byte[] address;
    private final Lookups dns;

    Client(InetAddress address, Lookups dns) {
        this.address = address.getAddress();
        this.dns = dns;
    }

    /** A or AAAA, whichever could name this client. */
    Lookups.Questions<InetAddress> addresses() {
        return isIp4() ? dns.a : dns.aaaa;
    }

    boolean isIn(byte[] network, Directive.Prefix prefix) {
        int hostBits = 8 * address.length - (isIp4() ? prefix.ip4() : prefix.ip6());
        return network.length == address.length
                && new BigInteger(1, network).xor(new BigInteger(1, address)).bitLength() <= hostBits;
    }

    boolean isNear(List<InetAddress> hosts, Directive.Prefix prefix) {
        return hosts.stream().anyMatch(host -> isIn(host.getAddress(), prefix));
    }

    /** Octets for IPv4 and nibbles for IPv6 (RFC 7208 section 7.3). */
    List<String> labels() {
        return isIp4()
                ? IntStream.range(0, 4)
                        .mapToObj(i -> Integer.toString(address[i] & 0xff))
                        .toList()
                : HexFormat.of()
                        .formatHex(address)
                        .chars()
                        .mapToObj(Character::toString)
                        .toList();
    }

    String reverseZone() {
        return isIp4() ? "in-addr" : "ip6";
    }

    /** A validated name that is the domain or, failing that, lies below it. */
    Optional<String> nameWithin(String domain) throws DnsFailure {
        String suffix = "." + domain.toLowerCase(Locale.ROOT);
        return validatedNames().stream()
                .filter(name -> ("." + name.toLowerCase(Locale.ROOT)).endsWith(suffix))
                .min(Comparator.comparingInt(String::length));
    }

    /** Section 5.5: the reverse names that lead back to the address. A DNS error only loses a name. */
    List<String> validatedNames() throws DnsFailure {
        List<String> labels = new ArrayList<>(labels());
        Collections.reverse(labels);
        String reverse = String.join(".", labels) + "." + reverseZone() + ".arpa";
        List<String> claimed =
                orNone(dns.ptr, reverse).stream().limit(MAX_NAMES).toList();
        claimed.forEach(addresses()::askAhead);
        List<String> validated = new ArrayList<>();
        for (String name : claimed) {
            if (isNear(orNone(addresses(), name), Directive.Prefix.WHOLE)) {
                validated.add(name);
            }
        }
        return validated;
    }

    private <T> List<T> orNone(Lookups.Questions<T> questions, String name) throws DnsFailure {
        try {
            return questions.get(name);
        } catch (DnsFailure e) {
            // Section 4.6.4: running out of time is a temperror wherever it happens.
            if (dns.isOutOfTime()) {
                throw e;
            }
            return List.of();
        }
    }

    private boolean isIp4() {
        return address.length == 4;
    }
}
