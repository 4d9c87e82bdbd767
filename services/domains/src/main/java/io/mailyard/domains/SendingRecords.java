package io.mailyard.domains;

import io.mailyard.address.DomainName;
import io.mailyard.dns.DnsAnswer;
import io.mailyard.proto.domains.DnsRecord;
import io.mailyard.senders.Origin;
import io.mailyard.senders.Result;
import io.mailyard.senders.dmarc.Dmarc;
import io.mailyard.senders.lookup.DnsFailure;
import io.mailyard.senders.lookup.Lookups;
import io.mailyard.senders.spf.Spf;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The three records that make others trust a domain's mail, and whether what DNS has will do in their place. */
record SendingRecords(DomainName domain, SigningKey key, DomainName hostname) {
    private interface Question {
        Finding ask() throws DnsFailure;
    }

    List<DnsRecord> describe(SendingFindings findings) {
        return List.of(
                txt(findings.dkim(), dkimName(), "v=DKIM1; k=rsa; p=" + key.publicKey()),
                txt(findings.spf(), domain.ascii(), "v=spf1 " + spfTerm() + " ~all"),
                // A stricter policy could lose mail that the owner sends by other ways.
                txt(findings.dmarc(), dmarcName(), "v=DMARC1; p=none"));
    }

    /** Blocks for as long as the look-ups allow. */
    SendingFindings look(Lookups dns) {
        List.of(dkimName(), domain.ascii(), dmarcName()).forEach(dns.txt::askAhead);
        dns.a.askAhead(hostname.ascii());
        dns.aaaa.askAhead(hostname.ascii());
        Finding dkim = answer(() -> Finding.of(DnsAnswer.of(dns.txt.get(dkimName())), this::holdsKey));
        Finding spf = answer(() -> spf(dns));
        Finding dmarc = answer(() -> judged(dns.txt.get(dmarcName()), Dmarc.covers(domain, dns)));
        return new SendingFindings(dkim, spf, dmarc);
    }

    private boolean holdsKey(String record) {
        return Arrays.asList(record.replaceAll("\\s", "").split(";")).contains("p=" + key.publicKey());
    }

    private Finding spf(Lookups dns) throws DnsFailure {
        List<String> records =
                dns.txt.get(domain.ascii()).stream().filter(Spf::isRecord).toList();
        // Two records are as bad as none (RFC 7208 section 4.5).
        if (records.size() != 1) {
            return judged(records, false);
        }
        List<InetAddress> ours = new ArrayList<>(dns.a.get(hostname.ascii()));
        ours.addAll(dns.aaaa.get(hostname.ascii()));
        // That the server's name has no address is not for the domain's owner to mend.
        if (ours.isEmpty()) {
            return judged(records, namesHost(records.get(0)));
        }
        List<Result> results = ours.stream()
                .map(address -> Spf.check(new Origin(address, hostname.ascii(), "postmaster@" + domain.ascii()), dns))
                .toList();
        return results.contains(Result.TEMPERROR)
                ? Finding.NO_ANSWER
                : judged(records, results.stream().allMatch(Result.PASS::equals));
    }

    private boolean namesHost(String spfRecord) {
        return Arrays.stream(spfRecord.toLowerCase(Locale.ROOT).split(" +\\+?"))
                .takeWhile(term -> !term.matches("[-~?]?all"))
                .anyMatch(spfTerm()::equals);
    }

    private String spfTerm() {
        return "a:" + hostname.ascii();
    }

    private String dkimName() {
        return key.selector() + "._domainkey." + domain.ascii();
    }

    private String dmarcName() {
        return "_dmarc." + domain.ascii();
    }

    private static Finding judged(List<String> records, boolean adequate) {
        Finding shown = Finding.of(DnsAnswer.of(records), record -> false);
        return adequate ? new Finding(Finding.Status.VERIFIED, shown.found()) : shown;
    }

    private static Finding answer(Question question) {
        try {
            return question.ask();
        } catch (DnsFailure e) {
            return Finding.NO_ANSWER;
        }
    }

    private static DnsRecord txt(Finding finding, String name, String value) {
        return finding.describe().setType("TXT").setName(name).setValue(value).build();
    }
}
