package io.mailyard.senders.dmarc;

import io.mailyard.address.DomainName;
import io.mailyard.senders.Domains;
import io.mailyard.senders.header.Field;
import io.mailyard.senders.header.MailHeader;
import java.util.List;
import java.util.Optional;

/** Whose mail this claims to be: the domain of the address that the reader is shown as its sender. */
public sealed interface Author {
    /** Exactly one domain, however the header is read. */
    record Known(DomainName domain) implements Author {}

    /** No domain to judge. */
    enum Unknown implements Author {
        /** The reader is shown no address, or one without a domain that could exist. */
        ABSENT,
        /** Two readers could name different domains. */
        AMBIGUOUS
    }

    static Author of(MailHeader header) {
        List<Field> sent = header.named("from");
        long shown = header.shown().headers().stream()
                .filter(field -> field.name().equalsIgnoreCase("from"))
                .count();
        if (!header.cut() && shown == 0) {
            return Unknown.ABSENT;
        }
        if (header.cut() || shown != 1 || sent.size() != 1) {
            return Unknown.AMBIGUOUS;
        }
        Author author = ofAddress(header.shown().from().email());
        return new FromField(sent.get(0).value()).namesOnly(author) ? author : Unknown.AMBIGUOUS;
    }

    static Author ofAddress(String email) {
        int at = email.lastIndexOf('@');
        Optional<DomainName> domain = at < 0 ? Optional.empty() : Domains.parse(email.substring(at + 1));
        if (domain.isEmpty()) {
            return Unknown.ABSENT;
        }
        boolean quoted = email.startsWith("\"") && email.startsWith("\"", at - 1);
        return email.indexOf('@') == at || quoted ? new Known(domain.get()) : Unknown.AMBIGUOUS;
    }
}
