package io.mailyard.delivery.smtp;

import io.mailyard.delivery.guard.AddressGuard;
import io.mailyard.dns.DnsAnswer;
import io.mailyard.dns.MailExchanger;
import io.smallrye.mutiny.Uni;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Delivers to each recipient's own mail servers (RFC 5321 section 5.1). */
public record MxTransport(
        Function<String, Uni<DnsAnswer<MailExchanger>>> exchangers,
        Function<String, Uni<DnsAnswer<InetAddress>>> addresses,
        AddressGuard guard,
        int port,
        SmtpClient client)
        implements Transport {
    // A domain's owner chooses how many there are, and each can cost a time-out.
    private static final int MAX_HOSTS = 5;
    private static final int MAX_ADDRESSES_A_FAMILY = 2;

    @Override
    public Map<String, Outcome> send(Envelope envelope) {
        // Mail that was queued for a relay can be for several domains.
        Map<String, Outcome> outcomes = new LinkedHashMap<>();
        envelope.recipients().stream()
                .collect(Collectors.groupingBy(this::destinationOf))
                .forEach((domain, recipients) -> outcomes.putAll(toDomain(domain, envelope.to(recipients))));
        return outcomes;
    }

    private Map<String, Outcome> toDomain(String domain, Envelope envelope) {
        DnsAnswer<MailExchanger> answer = exchangers.apply(domain).await().indefinitely();
        if (answer.failed()) {
            return noAnswer(domain).forAll(envelope.recipients());
        }
        List<Outcome> failures = new ArrayList<>();
        for (String host : answer.records().isEmpty() ? List.of(domain) : inOrder(answer.records())) {
            for (InetAddress address : addressesOf(host, domain, failures)) {
                try {
                    return client.send(new Server(host, address, port, Tls.OPPORTUNISTIC, Optional.empty()), envelope);
                } catch (ServerUnreachable e) {
                    failures.add(e.outcome());
                }
            }
        }
        // It is final only if it is for every host. With no host to try, there was only the null MX of RFC 7505.
        return failures.stream()
                .filter(Outcome::isTemporary)
                .findFirst()
                .or(() -> failures.stream().findFirst())
                .orElseGet(() -> Outcome.of("5.1.10", domain + " takes no mail: it has a null MX record."))
                .forAll(envelope.recipients());
    }

    /** Hosts of equal preference share the load. */
    private static List<String> inOrder(List<MailExchanger> records) {
        List<MailExchanger> shuffled = new ArrayList<>(records);
        Collections.shuffle(shuffled);
        return shuffled.stream()
                .sorted(Comparator.comparingInt(MailExchanger::preference))
                .map(MailExchanger::host)
                .filter(host -> !host.isEmpty())
                .distinct()
                .limit(MAX_HOSTS)
                .toList();
    }

    /** Where there is none to dial, it adds the reason to the failures. */
    private List<InetAddress> addressesOf(String host, String domain, List<Outcome> failures) {
        DnsAnswer<InetAddress> answer = addresses.apply(host).await().indefinitely();
        try {
            List<InetAddress> allowed = guard.resolve(
                            host, true, name -> Uni.createFrom().item(answer.records()))
                    .await()
                    .indefinitely();
            if (allowed.isEmpty()) {
                failures.add(answer.failed() ? noAnswer(host) : notInDns(host, domain));
            }
            return Stream.of(Inet4Address.class, Inet6Address.class)
                    .flatMap(family ->
                            allowed.stream().filter(family::isInstance).limit(MAX_ADDRESSES_A_FAMILY))
                    .toList();
        } catch (AddressGuard.NotAllowed notAllowed) {
            failures.add(Outcome.of("5.4.4", Objects.toString(notAllowed.getMessage())));
            return List.of();
        }
    }

    private static Outcome noAnswer(String name) {
        return Outcome.of("4.4.3", "DNS gave no answer about " + name + ".");
    }

    private static Outcome notInDns(String host, String domain) {
        return host.equals(domain)
                ? Outcome.of("5.1.2", domain + " does not exist, or has no mail server in DNS.")
                : Outcome.of("5.4.4", host + ", the mail server of " + domain + ", has no address in DNS.");
    }
}
