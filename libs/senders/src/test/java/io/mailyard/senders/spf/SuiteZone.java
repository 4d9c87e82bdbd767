package io.mailyard.senders.spf;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.senders.Zone;
import io.mailyard.senders.lookup.Resolver;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The zone data of one scenario of the RFC 7208 suite, read by the suite's conventions. */
record SuiteZone(JsonNode zone) implements Resolver {
    @Override
    public CompletableFuture<List<String>> txt(String name) {
        return find(
                name,
                "TXT",
                0,
                value -> value.isArray()
                        ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining())
                        : value.asText());
    }

    @Override
    public CompletableFuture<List<String>> mx(String name) {
        return find(name, "MX", 0, value -> host(value.get(1)));
    }

    @Override
    public CompletableFuture<List<String>> ptr(String name) {
        return find(name, "PTR", 0, SuiteZone::host);
    }

    @Override
    public CompletableFuture<List<InetAddress>> a(String name) {
        return find(name, "A", 0, value -> Zone.address(value.asText()));
    }

    @Override
    public CompletableFuture<List<InetAddress>> aaaa(String name) {
        return find(name, "AAAA", 0, value -> Zone.address(value.asText()));
    }

    private <T> CompletableFuture<List<T>> find(String name, String type, int aliases, Function<JsonNode, T> reader) {
        JsonNode entries = zone.propertyStream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(zone.path(name));
        JsonNode alias = entries.findValue("CNAME");
        if (alias != null) {
            return aliases > 8
                    ? CompletableFuture.failedFuture(new IOException("A loop of aliases"))
                    : find(host(alias), type, aliases + 1, reader);
        }
        // Records of type SPF stand for TXT records, unless the name has its own or says that it has NONE.
        String key = type.equals("TXT") && entries.findValue("TXT") == null ? "SPF" : type;
        List<T> records = entries.findValues(key).stream()
                .filter(value -> !value.asText().equals("NONE"))
                .map(reader)
                .toList();
        return records.isEmpty()
                        && entries.valueStream()
                                .anyMatch(entry -> entry.asText().equals("TIMEOUT"))
                ? CompletableFuture.failedFuture(new TimeoutException())
                : CompletableFuture.completedFuture(records);
    }

    private static String host(JsonNode value) {
        return value.asText().replaceAll("\\.$", "");
    }
}
