package io.mailyard.senders.dkim;

import java.math.BigInteger;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** The tag list of a signature or a key (RFC 6376 section 3.2). */
record Tags(Map<String, String> values) {
    private static final Pattern WHITE_SPACE = Pattern.compile("[ \t\r\n]");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,76}");

    static Tags parse(String text) throws DkimPermError {
        Map<String, String> values = new HashMap<>();
        for (String tag : text.split(";", -1)) {
            int equals = tag.indexOf('=');
            // No value that is read here gives white space a meaning.
            if (!tag.isBlank()
                    && (equals < 0
                            || values.put(
                                            tag.substring(0, equals).strip(),
                                            WHITE_SPACE
                                                    .matcher(tag.substring(equals + 1))
                                                    .replaceAll(""))
                                    != null)) {
                throw new DkimPermError("A malformed or repeated tag");
            }
        }
        return new Tags(values);
    }

    String required(String name) throws DkimPermError {
        String value = values.get(name);
        if (value == null || value.isEmpty()) {
            throw new DkimPermError("No " + name + "= tag");
        }
        return value;
    }

    String get(String name, String fallback) {
        return values.getOrDefault(name, fallback);
    }

    /** Colon-separated, in lower case. */
    List<String> list(String name, String fallback) {
        return List.of(get(name, fallback).toLowerCase(Locale.ROOT).split(":", -1));
    }

    byte[] base64(String name) throws DkimPermError {
        try {
            return Base64.getDecoder().decode(required(name));
        } catch (IllegalArgumentException e) {
            throw new DkimPermError(name + "= is not base64");
        }
    }

    /** A number too large for a long counts as the largest. */
    OptionalLong number(String name) throws DkimPermError {
        String value = values.get(name);
        if (value == null) {
            return OptionalLong.empty();
        }
        if (!NUMBER.matcher(value).matches()) {
            throw new DkimPermError(name + "= is not a number");
        }
        return OptionalLong.of(
                new BigInteger(value).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue());
    }
}
