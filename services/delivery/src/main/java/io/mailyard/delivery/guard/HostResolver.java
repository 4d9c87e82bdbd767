package io.mailyard.delivery.guard;

import io.mailyard.async.Blocking;
import io.mailyard.dns.Dns;
import io.mailyard.dns.DnsAnswer;
import io.mailyard.dns.DnsSettings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;

/** Resolves host names: as the system does, search domains included, unless DNS servers are configured. */
@Singleton
public final class HostResolver {
    private final Dns dns;
    private final Blocking blocking;
    private final boolean useSystem;

    HostResolver(Dns dns, DnsSettings settings, Blocking blocking) {
        this.dns = dns;
        this.blocking = blocking;
        this.useSystem = settings.servers().isEmpty();
    }

    /** Empty when the name cannot be resolved now. */
    public Uni<List<InetAddress>> addresses(String host) {
        return useSystem || host.equalsIgnoreCase("localhost")
                ? blocking.call(() -> List.of(InetAddress.getAllByName(host)))
                        .onFailure(UnknownHostException.class)
                        .recoverWithItem(List.of())
                : dns.addresses(host).map(DnsAnswer::records);
    }
}
