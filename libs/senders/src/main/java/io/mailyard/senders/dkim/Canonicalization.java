package io.mailyard.senders.dkim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mailyard.senders.header.Field;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The two forms in which a mail is hashed (RFC 6376 section 3.4). The same for signing as for verifying. */
public enum Canonicalization {
    SIMPLE,
    RELAXED;

    private static final Pattern BLANKS = Pattern.compile("[ \t]++");
    private static final Pattern OUTER_SPACE = Pattern.compile("\\A | \\z");

    /**
     * The bytes that a signature covers (section 3.7).
     *
     * @param names the h= tag, in lower case. A name that repeats takes its fields from the bottom up
     * @param signature the DKIM-Signature field with an empty b= tag
     */
    public byte[] header(List<Field> fields, List<String> names, Field signature) {
        Map<String, Deque<Field>> unused = new HashMap<>();
        fields.forEach(field ->
                unused.computeIfAbsent(field.name(), name -> new ArrayDeque<>()).push(field));
        StringBuilder signed = new StringBuilder();
        for (String name : names) {
            Deque<Field> candidates = unused.get(name);
            if (candidates != null && !candidates.isEmpty()) {
                signed.append(field(candidates.pop())).append("\r\n");
            }
        }
        return signed.append(field(signature)).toString().getBytes(ISO_8859_1);
    }

    private String field(Field field) {
        if (this == SIMPLE) {
            return field.text();
        }
        String value = BLANKS.matcher(field.value().replace("\r\n", "")).replaceAll(" ");
        return field.name() + ":" + OUTER_SPACE.matcher(value).replaceAll("");
    }
}
