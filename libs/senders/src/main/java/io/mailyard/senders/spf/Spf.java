package io.mailyard.senders.spf;

import io.mailyard.address.DomainName;
import io.mailyard.senders.Origin;
import io.mailyard.senders.Result;
import io.mailyard.senders.lookup.DnsFailure;
import io.mailyard.senders.lookup.Lookups;
import java.util.List;
import java.util.Optional;

/** The check_host() function of RFC 7208 section 4. Explanations are never fetched, since no mail is refused. */
public final class Spf {
    // The limits of section 4.6.4.
    private static final int MAX_TERMS = 10;
    private static final int MAX_VOID_LOOKUPS = 2;
    private static final int MAX_EXCHANGERS = 10;

    private final Lookups dns;
    private final Client client;
    private final Macros macros;
    private int terms;
    private int voidLookups;

    private Spf(Origin origin, DomainName domain, Lookups dns) {
        this.dns = dns;
        this.client = new Client(origin.client(), dns);
        this.macros = new Macros(origin.localPart(), domain.ascii(), origin.helo(), client);
    }

    public static Result check(Origin origin, Lookups dns) {
        Optional<DomainName> domain = origin.domain();
        try {
            return domain.isEmpty()
                    ? Result.NONE
                    : new Spf(origin, domain.get(), dns).checkHost(domain.get().ascii());
        } catch (DnsFailure e) {
            return Result.TEMPERROR;
        } catch (BadRecord e) {
            return Result.PERMERROR;
        }
    }

    /** Whether the text of a TXT record is meant for SPF. */
    public static boolean isRecord(String txt) {
        return SpfRecord.isOne(txt);
    }

    private Result checkHost(String domain) throws DnsFailure, BadRecord {
        List<String> records =
                dns.txt.get(domain).stream().filter(SpfRecord::isOne).toList();
        if (records.isEmpty()) {
            return Result.NONE;
        }
        if (records.size() > 1) {
            throw new BadRecord("More than one SPF record");
        }
        SpfRecord record = SpfRecord.parse(records.get(0));
        for (Directive directive : record.directives()) {
            if (matches(directive, domain)) {
                return directive.result();
            }
        }
        return record.redirect().isPresent() ? follow(target(record.redirect().get(), domain)) : Result.NEUTRAL;
    }

    private boolean matches(Directive directive, String domain) throws DnsFailure, BadRecord {
        String argument = directive.argument();
        return switch (directive.mechanism()) {
            case ALL -> true;
            case IP4, IP6 -> client.isIn(IpLiteral.parse(argument), directive.prefix());
            case INCLUDE -> follow(target(argument, domain)) == Result.PASS;
            case A -> client.isNear(countVoid(client.addresses().get(target(argument, domain))), directive.prefix());
            case MX -> isExchanger(target(argument, domain), directive.prefix());
            case PTR -> client.nameWithin(target(argument, domain)).isPresent();
            // Section 5.7: an A record, even for an IPv6 client.
            case EXISTS -> !countVoid(dns.a.get(target(argument, domain))).isEmpty();
        };
    }

    private Result follow(String domain) throws DnsFailure, BadRecord {
        Result result = checkHost(domain);
        if (result == Result.NONE) {
            throw new BadRecord("An include or redirect leads to no record");
        }
        return result;
    }

    private boolean isExchanger(String domain, Directive.Prefix prefix) throws DnsFailure, BadRecord {
        List<String> hosts = countVoid(dns.mx.get(domain));
        if (hosts.size() > MAX_EXCHANGERS) {
            throw new BadRecord("Too many MX records");
        }
        hosts.forEach(client.addresses()::askAhead);
        for (String host : hosts) {
            if (client.isNear(client.addresses().get(host), prefix)) {
                return true;
            }
        }
        return false;
    }

    /** The name that a term asks DNS about. Every such term comes through here, and is counted. */
    private String target(String domainSpec, String domain) throws DnsFailure, BadRecord {
        if (++terms > MAX_TERMS) {
            throw new BadRecord("Too many terms that ask DNS");
        }
        return domainSpec.isEmpty() ? domain : macros.expand(domainSpec, domain);
    }

    private <T> List<T> countVoid(List<T> records) throws BadRecord {
        if (records.isEmpty() && ++voidLookups > MAX_VOID_LOOKUPS) {
            throw new BadRecord("Too many names without records");
        }
        return records;
    }
}
