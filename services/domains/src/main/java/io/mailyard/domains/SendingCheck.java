package io.mailyard.domains;

import io.mailyard.async.Blocking;
import io.mailyard.dns.Dns;
import io.mailyard.dns.DnsResolver;
import io.mailyard.senders.lookup.Lookups;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Looks for {@link SendingRecords} on a worker thread, since SPF asks one question after another. */
@Singleton
final class SendingCheck {
    /** Short, because a domain's verification waits for it. */
    private static final Duration TIME = Duration.ofSeconds(2);

    private final DnsResolver resolver;
    private final Blocking blocking;

    SendingCheck(Dns dns, Blocking blocking) {
        this.resolver = new DnsResolver(dns);
        this.blocking = blocking;
    }

    Uni<SendingFindings> look(SendingRecords records) {
        return blocking.call(() -> records.look(new Lookups(resolver, TIME)));
    }
}
