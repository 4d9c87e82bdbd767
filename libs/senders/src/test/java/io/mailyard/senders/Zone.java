package io.mailyard.senders;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mailyard.senders.check.Findings;
import io.mailyard.senders.check.SenderCheck;
import io.mailyard.senders.lookup.Lookups;
import io.mailyard.senders.lookup.Resolver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** TXT records in memory. */
public class Zone implements Resolver {
    private final Map<String, CompletableFuture<List<String>>> answers = new HashMap<>();
    public final List<String> asked = new ArrayList<>();

    public Zone with(String name, String... txt) {
        answers.put(name, CompletableFuture.completedFuture(List.of(txt)));
        return this;
    }

    public Zone failing(String name) {
        answers.put(name, CompletableFuture.failedFuture(new IOException("SERVFAIL")));
        return this;
    }

    public Zone silent(String name) {
        answers.put(name, new CompletableFuture<>());
        return this;
    }

    public Lookups lookups() {
        return new Lookups(this, Duration.ofSeconds(30));
    }

    /** The mail has a char for each byte, and comes from 192.0.2.1. */
    public Findings check(String mailFrom, String mail) {
        return arrived(mailFrom, mail).finish(lookups(), Instant.ofEpochSecond(1_000));
    }

    /** In pieces of seven bytes, so that lines and their ends are split. */
    public static SenderCheck arrived(String mailFrom, String mail) {
        SenderCheck check = new SenderCheck(new Origin(address("192.0.2.1"), "helo.test", mailFrom));
        byte[] bytes = mail.getBytes(ISO_8859_1);
        for (int at = 0; at < bytes.length; at += 7) {
            check.write(ByteBuffer.wrap(bytes, at, Math.min(7, bytes.length - at)));
        }
        return check;
    }

    public static InetAddress address(String literal) {
        try {
            return InetAddress.getByName(literal);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(e);
        }
    }

    @Override
    public CompletableFuture<List<String>> txt(String name) {
        asked.add(name);
        return answers.getOrDefault(name, none());
    }

    @Override
    public CompletableFuture<List<String>> mx(String name) {
        return none();
    }

    @Override
    public CompletableFuture<List<String>> ptr(String name) {
        return none();
    }

    @Override
    public CompletableFuture<List<InetAddress>> a(String name) {
        asked.add(name);
        return none();
    }

    @Override
    public CompletableFuture<List<InetAddress>> aaaa(String name) {
        return none();
    }

    private static <T> CompletableFuture<List<T>> none() {
        return CompletableFuture.completedFuture(List.of());
    }
}
