package io.mailyard.delivery.guard;

import io.mailyard.settings.Networks;
import io.mailyard.settings.Settings;
import io.smallrye.mutiny.Uni;
import java.net.InetAddress;
import java.util.List;
import java.util.function.Function;

/** Decides which hosts may be called, so that a user's URL or MX record cannot reach into the operator's network. */
public record AddressGuard(Networks allowed) {
    // IANA's special-purpose registries, and multicast. 6to4 and Teredo go whole: they wrap any IPv4 address.
    private static final Networks SPECIAL = Networks.of(
            "0.0.0.0/8",
            "10.0.0.0/8",
            "100.64.0.0/10",
            "127.0.0.0/8",
            "169.254.0.0/16",
            "172.16.0.0/12",
            "192.0.0.0/24",
            "192.0.2.0/24",
            "192.88.99.0/24",
            "192.168.0.0/16",
            "198.18.0.0/15",
            "198.51.100.0/24",
            "203.0.113.0/24",
            "224.0.0.0/3",
            "2001::/23",
            "2001:db8::/32",
            "2002::/16",
            "3fff::/20");
    private static final Networks UNICAST = Networks.of("0.0.0.0/0", "2000::/3");

    /** A host that may not be called. The message says why. */
    public static final class NotAllowed extends RuntimeException {
        NotAllowed(String why) {
            super(why, null, false, false);
        }
    }

    public static AddressGuard from(Settings settings) {
        return new AddressGuard(
                new Networks(settings.list("MAILYARD_WEBHOOKS_ALLOW_NETWORKS", "none", Networks.Network::parse)));
    }

    static boolean isPublic(InetAddress address) {
        return UNICAST.contains(address) && !SPECIAL.contains(address);
    }

    /** Resolves once, and gives the addresses to dial: none for an unknown host. One bad address bars them all. */
    public Uni<List<InetAddress>> resolve(
            String host, boolean encrypted, Function<String, Uni<List<InetAddress>>> resolver) {
        return Networks.literal(host)
                .map(literal -> Uni.createFrom().item(List.of(literal)))
                .orElseGet(() -> resolver.apply(host))
                .invoke(addresses -> {
                    if (!addresses.stream().allMatch(address -> allowed.contains(address) || isPublic(address))) {
                        throw new NotAllowed(
                                host + " is not a public address, and is not in MAILYARD_WEBHOOKS_ALLOW_NETWORKS.");
                    }
                    if (!encrypted && !addresses.stream().allMatch(allowed::contains)) {
                        throw new NotAllowed(
                                "Plain HTTP is only for hosts in MAILYARD_WEBHOOKS_ALLOW_NETWORKS. Use https://.");
                    }
                });
    }
}
