package io.mailyard.dns;

import java.util.List;
import java.util.function.Function;

/**
 * What DNS said. No records and no failure means that there really are none.
 *
 * @param failed the question timed out or the server failed, so nothing is known
 */
public record DnsAnswer<T>(List<T> records, boolean failed) {
    public static <T> DnsAnswer<T> of(List<T> records) {
        return new DnsAnswer<>(records, false);
    }

    public static <T> DnsAnswer<T> failure() {
        return new DnsAnswer<>(List.of(), true);
    }

    public <R> DnsAnswer<R> map(Function<T, R> mapper) {
        return new DnsAnswer<>(records.stream().map(mapper).toList(), failed);
    }
}
