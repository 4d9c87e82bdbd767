package io.mailyard.senders.spf;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.senders.lookup.DnsFailure;
import java.math.BigInteger;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The macros of RFC 7208 section 7, with their values for one mail. */
record Macros(String localPart, String senderDomain, String helo, Client client) {
    private static final int MAX_NAME = 253;
    // The letters c, r and t are for explanations only. Keeping zero parts is not allowed.
    private static final Pattern MACRO =
            Pattern.compile("(?i)%\\{([slodiphv])(0*+[1-9]\\d*+)?(r?)([-.+,/_=]*+)}|%[%_-]");
    private static final Pattern TOP_LABEL = Pattern.compile("(?i)(?!\\d++\\z)[a-z0-9][a-z0-9-]*+(?<!-)");

    static void checkString(String text) throws BadRecord {
        if (MACRO.matcher(text).replaceAll("").contains("%")) {
            throw new BadRecord("A malformed macro");
        }
    }

    /** Returns the text if it ends as a domain must: in a macro or a top-level label. */
    static String checkDomainSpec(String text) throws BadRecord {
        checkString(text);
        String marked = MACRO.matcher(text).replaceAll("%");
        String name = withoutFinalDot(marked);
        int dot = name.lastIndexOf('.');
        if (!name.endsWith("%")
                && (dot < 0 || !TOP_LABEL.matcher(name.substring(dot + 1)).matches())) {
            throw new BadRecord("Not a domain");
        }
        return text;
    }

    String expand(String domainSpec, String domain) throws DnsFailure {
        StringBuilder expanded = new StringBuilder();
        Matcher macro = MACRO.matcher(domainSpec);
        while (macro.find()) {
            macro.appendReplacement(expanded, "");
            expanded.append(
                    switch (macro.group()) {
                        case "%%" -> "%";
                        case "%_" -> " ";
                        case "%-" -> "%20";
                        default -> replacement(macro, domain);
                    });
            // Only the end survives, and thousands of macros must not cost megabytes.
            expanded.delete(0, Math.max(0, expanded.length() - 2 * MAX_NAME));
        }
        String name = withoutFinalDot(macro.appendTail(expanded).toString());
        // Section 7.3: a name that is too long loses labels from the left.
        return name.length() <= MAX_NAME ? name : name.substring(name.indexOf('.', name.length() - MAX_NAME - 1) + 1);
    }

    private String replacement(Matcher macro, String domain) throws DnsFailure {
        char letter = macro.group(1).charAt(0);
        String delimiters = macro.group(4).isEmpty() ? "." : macro.group(4);
        List<String> parts = Arrays.asList(value(letter, domain).split("[" + Pattern.quote(delimiters) + "]", -1));
        if (!macro.group(3).isEmpty()) {
            Collections.reverse(parts);
        }
        int keep = macro.group(2) == null
                ? parts.size()
                : new BigInteger(macro.group(2))
                        .min(BigInteger.valueOf(parts.size()))
                        .intValue();
        String text = String.join(".", parts.subList(parts.size() - keep, parts.size()));
        return Character.isUpperCase(letter) ? escape(text) : text;
    }

    private String value(char letter, String domain) throws DnsFailure {
        return switch (Character.toLowerCase(letter)) {
            case 's' -> localPart + "@" + senderDomain;
            case 'l' -> localPart;
            case 'o' -> senderDomain;
            case 'd' -> domain;
            case 'i' -> String.join(".", client.labels());
            case 'v' -> client.reverseZone();
            case 'h' -> helo;
            case 'p' ->
                client.nameWithin(domain)
                        .orElse(client.validatedNames().stream().findFirst().orElse("unknown"));
            default -> throw new IllegalArgumentException("No macro has the letter " + letter);
        };
    }

    /** All but the unreserved characters of RFC 3986, from which HTML's form encoding differs in three. */
    private static String escape(String text) {
        return URLEncoder.encode(text, UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
                .replace("%7E", "~");
    }

    private static String withoutFinalDot(String name) {
        return name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
    }
}
