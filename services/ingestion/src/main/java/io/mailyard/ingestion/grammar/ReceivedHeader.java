package io.mailyard.ingestion.grammar;

import static java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.UUID;

/**
 * The trace that we put in front of each mail (RFC 5321 section 4.4).
 *
 * @param soleRecipient empty when there are several, since all get the same bytes and some may be blind copies
 */
public record ReceivedHeader(
        ClientName from,
        InetAddress client,
        DomainName by,
        Protocol with,
        UUID id,
        Optional<Address> soleRecipient,
        Instant time) {
    /** The names of RFC 3848 and of RFC 6531 section 4.3. */
    public enum Protocol {
        SMTP,
        ESMTP,
        ESMTPS,
        UTF8SMTP,
        UTF8SMTPS;

        public static Protocol of(boolean extended, boolean encrypted, boolean utf8) {
            if (utf8) {
                return encrypted ? UTF8SMTPS : UTF8SMTP;
            }
            if (encrypted) {
                return ESMTPS;
            }
            return extended ? ESMTP : SMTP;
        }
    }

    /** For submitted mail, whose readers have no business knowing where its sender was, or who else got it. */
    public static String ofSubmission(DomainName by, boolean utf8, UUID id, Instant time) {
        return "Received: by " + by + " (Mailyard) with " + (utf8 ? "UTF8SMTPSA" : "ESMTPSA") + "\r\n\tid " + id
                + ";\r\n\t" + date(time) + "\r\n";
    }

    public String format() {
        return "Received: from " + from.text() + " ([" + literal() + "])"
                + "\r\n\tby " + by + " (Mailyard) with " + with + " id " + id
                + soleRecipient.map(address -> "\r\n\tfor <" + address + ">").orElse("")
                + ";\r\n\t" + date(time) + "\r\n";
    }

    // RFC 5322 section 4.3 makes "GMT" obsolete.
    private static String date(Instant time) {
        return RFC_1123_DATE_TIME.format(time.atOffset(ZoneOffset.UTC)).replace("GMT", "+0000");
    }

    private String literal() {
        String address = client.getHostAddress();
        return client instanceof Inet6Address ? "IPv6:" + address.split("%", 2)[0] : address;
    }
}
