package io.mailyard.domains;

import io.mailyard.dns.DnsAnswer;
import io.mailyard.proto.domains.DnsRecord;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** What DNS showed in the place of one record. */
record Finding(Status status, List<String> found) {
    static final Finding NOT_LOOKED_YET = new Finding(Status.PENDING, List.of());
    static final Finding NO_ANSWER = new Finding(Status.UNREACHABLE, List.of());

    private static final int MAX_SHOWN = 10;
    private static final int MAX_CHARS = 500;

    enum Status {
        PENDING,
        VERIFIED,
        MISSING,
        /** There are records of this type, but not ours. */
        MISMATCH,
        /** DNS did not answer, which says nothing about the record. */
        UNREACHABLE
    }

    static Finding of(DnsAnswer<String> answer, Predicate<String> isOurs) {
        if (answer.failed()) {
            return NO_ANSWER;
        }
        List<String> shown = answer.records().stream()
                .limit(MAX_SHOWN)
                .map(Finding::printable)
                .toList();
        if (answer.records().stream().anyMatch(isOurs)) {
            return new Finding(Status.VERIFIED, shown);
        }
        return new Finding(shown.isEmpty() ? Status.MISSING : Status.MISMATCH, shown);
    }

    static Finding stored(Status status, String lines) {
        return new Finding(status, lines.lines().toList());
    }

    String lines() {
        return String.join("\n", found);
    }

    DnsRecord.Builder describe() {
        return DnsRecord.newBuilder()
                .setStatus(status.name().toLowerCase(Locale.ROOT))
                .addAllFound(found);
    }

    // Whoever runs the zone chose these bytes.
    private static String printable(String text) {
        return text.substring(0, Math.min(text.length(), MAX_CHARS)).replaceAll("[^\\x20-\\x7e]", "?");
    }
}
