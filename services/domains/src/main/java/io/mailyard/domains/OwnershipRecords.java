package io.mailyard.domains;

import io.mailyard.address.DomainName;
import io.mailyard.dns.DnsAnswer;
import io.mailyard.dns.MailExchanger;
import java.util.stream.Stream;

/** The two records that show an account controls a domain and wants its mail here. */
record OwnershipRecords(Finding txt, Finding mx) {
    static final int MX_PRIORITY = 10;

    static String txtName(String domain) {
        return "_tempmail." + domain;
    }

    static String txtValue(String token) {
        return "tempmail-verify=" + token;
    }

    static OwnershipRecords read(
            DnsAnswer<String> txt, String token, DnsAnswer<MailExchanger> mx, DomainName hostname) {
        return new OwnershipRecords(
                // Some DNS consoles keep the quotes or spaces that were pasted with the value.
                Finding.of(txt, value -> value.replace("\"", "").strip().equals(txtValue(token))),
                Finding.of(mx.map(MailExchanger::host), hostname.ascii()::equals));
    }

    boolean holds() {
        return txt.status() == Finding.Status.VERIFIED && mx.status() == Finding.Status.VERIFIED;
    }

    /** Whether DNS answered that a record is not there, as opposed to not answering. */
    boolean isRefuted() {
        return Stream.of(txt, mx)
                .map(Finding::status)
                .anyMatch(status -> status == Finding.Status.MISSING || status == Finding.Status.MISMATCH);
    }
}
