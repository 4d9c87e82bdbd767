package io.mailyard.delivery.outbound;

import io.mailyard.delivery.guard.Hosts;
import io.mailyard.delivery.smtp.Carrier;
import io.mailyard.delivery.smtp.MxCarrier;
import io.mailyard.delivery.smtp.Outcome;
import io.mailyard.delivery.smtp.RelayCarrier;
import io.mailyard.delivery.smtp.SmtpClient;
import io.mailyard.dns.Dns;
import io.mailyard.routing.ServedDomains;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import javax.net.ssl.SSLSocketFactory;

/** Chooses the carrier that the settings ask for. */
final class CarrierProducer {
    @Produces
    @Singleton
    Carrier carrier(OutboundSettings settings, ServedDomains served, Dns dns, Hosts hosts) {
        if (settings.mode().isOff()) {
            // For mail that was queued before the setting changed.
            return envelope -> Outcome.of("4.3.2", "MAILYARD_OUTBOUND is off.").forAll(envelope.recipients());
        }
        SmtpClient client = new SmtpClient(served.hostname(), settings.connectTimeout(), settings.timeout(), () ->
                (SSLSocketFactory) SSLSocketFactory.getDefault());
        return settings.relay()
                .<Carrier>map(relay -> new RelayCarrier(relay, hosts::addresses, client))
                .orElseGet(() -> new MxCarrier(dns::mx, dns::addresses, settings.guard(), settings.mxPort(), client));
    }
}
