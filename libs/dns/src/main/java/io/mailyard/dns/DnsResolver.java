package io.mailyard.dns;

import io.mailyard.senders.lookup.Resolver;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Lets the sender checks ask the configured DNS servers. */
public record DnsResolver(Dns dns) implements Resolver {
    @Override
    public CompletableFuture<List<String>> txt(String name) {
        return records(dns.txt(name));
    }

    @Override
    public CompletableFuture<List<String>> mx(String name) {
        return records(dns.mx(name).map(answer -> answer.map(MailExchanger::host)));
    }

    @Override
    public CompletableFuture<List<String>> ptr(String name) {
        return records(dns.ptr(name));
    }

    @Override
    public CompletableFuture<List<InetAddress>> a(String name) {
        return records(dns.a(name));
    }

    @Override
    public CompletableFuture<List<InetAddress>> aaaa(String name) {
        return records(dns.aaaa(name));
    }

    private static <T> CompletableFuture<List<T>> records(Uni<DnsAnswer<T>> lookup) {
        return lookup.subscribeAsCompletionStage()
                .thenCompose(answer -> answer.failed()
                        ? CompletableFuture.failedFuture(new IOException("DNS gave no answer."))
                        : CompletableFuture.completedFuture(answer.records()));
    }
}
