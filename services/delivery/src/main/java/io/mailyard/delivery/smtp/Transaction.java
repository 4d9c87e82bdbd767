package io.mailyard.delivery.smtp;

import jakarta.mail.MessagingException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** MAIL, RCPT and DATA for one envelope, on a connection that is ready for them. */
final class Transaction {
    private final Map<String, Outcome> decided = new HashMap<>();
    private final Connection connection;
    private final String server;
    private final Envelope envelope;

    Transaction(Connection connection, String server, Envelope envelope) {
        this.connection = connection;
        this.server = server;
        this.envelope = envelope;
    }

    /** Gives what holds for each recipient that had no refusal of its own. */
    Outcome run() throws MessagingException, IOException {
        Optional<Outcome> obstacle = obstacle();
        if (obstacle.isPresent()) {
            return obstacle.get();
        }
        if (!connection.supportsExtension("SMTPUTF8")) {
            undecided().stream()
                    .filter(recipient -> !WireMail.isAscii(recipient))
                    .forEach(recipient -> decided.put(recipient, withoutUtf8("the recipient's address")));
        }
        Outcome last = connection.command("MAIL FROM:<" + envelope.from() + ">" + parameters());
        if (!last.isDelivered()) {
            return last;
        }
        for (String recipient : undecided()) {
            last = connection.command("RCPT TO:<" + recipient + ">");
            if (!last.isDelivered()) {
                last = last.meansTooManyRecipients() ? last.asTemporary() : last;
                decided.put(recipient, last);
            }
        }
        return undecided().isEmpty() ? last : connection.transfer(envelope.mail());
    }

    Map<String, Outcome> outcomes(Outcome ofTheRest) {
        Map<String, Outcome> all = ofTheRest.forAll(envelope.recipients());
        all.putAll(decided);
        return all;
    }

    private List<String> undecided() {
        return envelope.recipients().stream()
                .filter(recipient -> !decided.containsKey(recipient))
                .toList();
    }

    // RFC 6531 section 3.2 and RFC 6152 section 3 leave the choice of converting or returning. The bytes are signed.
    private Optional<Outcome> obstacle() {
        WireMail mail = envelope.mail();
        if (isInternational() && !connection.supportsExtension("SMTPUTF8")) {
            return Optional.of(withoutUtf8("the mail's header or sender"));
        }
        if (mail.eightBit() && !connection.supportsExtension("8BITMIME")) {
            return Optional.of(Outcome.of("5.6.3", server + " does not offer 8BITMIME, and the mail has 8-bit bytes."));
        }
        // RFC 1870 section 4: no number, or zero, means no fixed limit.
        String limit =
                Objects.toString(connection.getExtensionParameter("SIZE"), "").strip();
        if (limit.matches("[1-9]\\d{0,17}") && mail.size() > Long.parseLong(limit)) {
            return Optional.of(Outcome.of(
                    "5.3.4", server + " takes at most " + limit + " bytes, and the mail has " + mail.size() + "."));
        }
        return Optional.empty();
    }

    private String parameters() {
        boolean utf8 = isInternational() || !undecided().stream().allMatch(WireMail::isAscii);
        return (connection.supportsExtension("SIZE")
                        ? " SIZE=" + envelope.mail().size()
                        : "")
                + (envelope.mail().eightBit() ? " BODY=8BITMIME" : "")
                + (utf8 ? " SMTPUTF8" : "");
    }

    private boolean isInternational() {
        return !WireMail.isAscii(envelope.from()) || envelope.mail().hasEightBitHeader();
    }

    private Outcome withoutUtf8(String what) {
        return Outcome.of("5.6.7", server + " does not offer SMTPUTF8, and " + what + " is not ASCII.");
    }
}
