package io.mailyard.delivery.smtp;

import io.mailyard.settings.Networks;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Hands all mail to the relay. The operator chose it, so no address guard applies. */
public record RelayTransport(Relay relay, Function<String, Uni<List<InetAddress>>> addresses, SmtpClient client)
        implements Transport {
    /** RFC 4954 section 6: a login is needed, was wrong, was too weak, or needs TLS. */
    private static final Pattern ABOUT_THE_LOGIN = Pattern.compile("53[0458]");

    @Override
    public String destinationOf(String recipient) {
        return "";
    }

    /** What is wrong between us and the relay is the operator's to mend, so it never bounces a mail at once. */
    @Override
    public Map<String, Outcome> send(Envelope envelope) {
        Outcome failure = Outcome.of("4.4.3", "The relay was not found in DNS.");
        for (InetAddress address : resolve()) {
            try {
                Map<String, Outcome> outcomes = client.send(relay.at(address), envelope);
                outcomes.replaceAll((recipient, outcome) ->
                        ABOUT_THE_LOGIN.matcher(outcome.detail()).lookingAt() ? outcome.asTemporary() : outcome);
                return outcomes;
            } catch (ServerUnreachable e) {
                failure = e.outcome().asTemporary();
            }
        }
        Log.warnf("Mail waits for the relay: %s", failure.detail());
        return failure.forAll(envelope.recipients());
    }

    private List<InetAddress> resolve() {
        return Networks.literal(relay.host())
                .map(List::of)
                .orElseGet(() -> addresses.apply(relay.host()).await().indefinitely());
    }
}
