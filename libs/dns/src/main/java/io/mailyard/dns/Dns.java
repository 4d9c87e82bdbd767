package io.mailyard.dns;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.xbill.DNS.AAAARecord;
import org.xbill.DNS.ARecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.ExtendedResolver;
import org.xbill.DNS.MXRecord;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.PTRRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Resolver;
import org.xbill.DNS.ResolverConfig;
import org.xbill.DNS.Section;
import org.xbill.DNS.SimpleResolver;
import org.xbill.DNS.TXTRecord;
import org.xbill.DNS.TextParseException;
import org.xbill.DNS.Type;

/** Asks a recursive DNS server, with no cache and no search list. A look-up never fails: its answer says so. */
@Singleton
public final class Dns {
    private final Resolver resolver;
    private final Duration timeout;

    public Dns(DnsSettings settings) {
        this.timeout = settings.timeout();
        List<InetSocketAddress> servers =
                settings.servers().isEmpty() ? ResolverConfig.getCurrentConfig().servers() : settings.servers();
        ExtendedResolver all =
                new ExtendedResolver(servers.stream().map(this::resolverAt).toList());
        all.setRetries(2);
        all.setTimeout(timeout);
        this.resolver = all;
    }

    /** Each record's strings are joined, as SPF, DKIM and people expect. */
    public Uni<DnsAnswer<String>> txt(String name) {
        return ask(name, Type.TXT, TXTRecord.class)
                .map(answer -> answer.map(record -> record.getStringsAsByteArrays().stream()
                        .map(bytes -> new String(bytes, ISO_8859_1))
                        .collect(Collectors.joining())));
    }

    public Uni<DnsAnswer<MailExchanger>> mx(String name) {
        return ask(name, Type.MX, MXRecord.class)
                .map(answer -> answer.map(record -> new MailExchanger(record.getPriority(), host(record.getTarget()))));
    }

    /** Takes a name under {@code in-addr.arpa} or {@code ip6.arpa}. Hosts are in lower case, without the final dot. */
    public Uni<DnsAnswer<String>> ptr(String name) {
        return ask(name, Type.PTR, PTRRecord.class).map(answer -> answer.map(record -> host(record.getTarget())));
    }

    public Uni<DnsAnswer<InetAddress>> a(String host) {
        return ask(host, Type.A, ARecord.class).map(answer -> answer.map(ARecord::getAddress));
    }

    public Uni<DnsAnswer<InetAddress>> aaaa(String host) {
        return ask(host, Type.AAAA, AAAARecord.class).map(answer -> answer.map(AAAARecord::getAddress));
    }

    /** IPv4 first. It has failed only if it found nothing and a question went unanswered. */
    public Uni<DnsAnswer<InetAddress>> addresses(String host) {
        return Uni.combine().all().unis(a(host), aaaa(host)).with((four, six) -> {
            List<InetAddress> all = Stream.concat(four.records().stream(), six.records().stream())
                    .toList();
            return new DnsAnswer<>(all, all.isEmpty() && (four.failed() || six.failed()));
        });
    }

    private <T extends Record> Uni<DnsAnswer<T>> ask(String name, int type, Class<T> kind) {
        Message query;
        try {
            query = Message.newQuery(Record.newRecord(Name.fromString(name, Name.root), type, DClass.IN));
        } catch (TextParseException impossibleName) {
            return Uni.createFrom().item(DnsAnswer.of(List.of()));
        }
        Uni<DnsAnswer<T>> answer = Uni.createFrom()
                .completionStage(() -> resolver.sendAsync(query)
                        .toCompletableFuture()
                        .orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS))
                .map(reply -> read(reply, kind))
                .onFailure()
                .recoverWithItem(DnsAnswer.failure());
        Context caller = Vertx.currentContext();
        return caller == null ? answer : answer.emitOn(task -> caller.runOnContext(ignored -> task.run()));
    }

    private static String host(Name name) {
        return name.equals(Name.root) ? "" : name.toString(true).toLowerCase(Locale.ROOT);
    }

    // The server has followed any CNAME, so the records of the right type are the answer, whatever their name.
    private static <T extends Record> DnsAnswer<T> read(Message reply, Class<T> kind) {
        if (reply.getRcode() != Rcode.NOERROR && reply.getRcode() != Rcode.NXDOMAIN) {
            return DnsAnswer.failure();
        }
        return DnsAnswer.of(reply.getSection(Section.ANSWER).stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList());
    }

    // Half the time for one try, so that a lost packet leaves time for another.
    private Resolver resolverAt(InetSocketAddress server) {
        SimpleResolver one = new SimpleResolver(server);
        one.setTimeout(timeout.dividedBy(2));
        return one;
    }
}
