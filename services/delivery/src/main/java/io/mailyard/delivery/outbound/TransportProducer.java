package io.mailyard.delivery.outbound;

import io.mailyard.delivery.guard.HostResolver;
import io.mailyard.delivery.smtp.MxTransport;
import io.mailyard.delivery.smtp.Outcome;
import io.mailyard.delivery.smtp.RelayTransport;
import io.mailyard.delivery.smtp.SmtpClient;
import io.mailyard.delivery.smtp.Transport;
import io.mailyard.dns.Dns;
import io.mailyard.routing.ServedDomains;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import javax.net.ssl.SSLSocketFactory;

/** Chooses the transport that the settings ask for. */
final class TransportProducer {
    @Produces
    @Singleton
    Transport transport(OutboundSettings settings, ServedDomains served, Dns dns, HostResolver hosts) {
        if (settings.mode().isOff()) {
            // For mail that was queued before the setting changed.
            return envelope -> Outcome.of("4.3.2", "MAILYARD_OUTBOUND is off.").forAll(envelope.recipients());
        }
        SmtpClient client = new SmtpClient(served.hostname(), settings.connectTimeout(), settings.timeout(), () ->
                (SSLSocketFactory) SSLSocketFactory.getDefault());
        return settings.relay()
                .<Transport>map(relay -> new RelayTransport(relay, hosts::addresses, client))
                .orElseGet(() -> new MxTransport(dns::mx, dns::addresses, settings.guard(), settings.mxPort(), client));
    }
}
