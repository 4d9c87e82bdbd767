package io.mailyard.senders.dmarc;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a DMARC record says about alignment. Its p= tag plays no part, since no verdict refuses mail.
 *
 * @param psd {@code y} at a public suffix, {@code n} at an organisational domain, else {@code u}
 */
record Policy(boolean strictSpf, boolean strictDkim, String psd) {
    private static final Pattern VERSION = Pattern.compile("\\s*+[vV]\\s*+=\\s*+DMARC1\\s*+(?:;|\\z)");

    /** Several records count as none, and a tag that cannot be read takes its default (RFC 7489 sections 6.3, 6.6.3). */
    static Optional<Policy> among(List<String> txt) {
        List<String> records = txt.stream()
                .filter(record -> VERSION.matcher(record).lookingAt())
                .toList();
        if (records.size() != 1) {
            return Optional.empty();
        }
        Map<String, String> tags = Arrays.stream(
                        records.get(0).toLowerCase(Locale.ROOT).split(";"))
                .map(tag -> tag.split("=", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(pair -> pair[0].strip(), pair -> pair[1].strip(), (first, later) -> first));
        return Optional.of(
                new Policy("s".equals(tags.get("aspf")), "s".equals(tags.get("adkim")), tags.getOrDefault("psd", "u")));
    }

    boolean isPublicSuffix() {
        return psd.equals("y");
    }

    boolean endsWalk() {
        return isPublicSuffix() || psd.equals("n");
    }
}
