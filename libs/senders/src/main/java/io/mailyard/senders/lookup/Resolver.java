package io.mailyard.senders.lookup;

import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The way to DNS. No method blocks. A name without records gives an empty list; a failure fails the future. */
public interface Resolver {
    /** Each record's strings are joined. */
    CompletableFuture<List<String>> txt(String name);

    /** Host names without the final dot, as for {@link #ptr}. */
    CompletableFuture<List<String>> mx(String name);

    CompletableFuture<List<String>> ptr(String name);

    CompletableFuture<List<InetAddress>> a(String name);

    CompletableFuture<List<InetAddress>> aaaa(String name);
}
