package io.mailyard.mime;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The identifiers in Message-ID, In-Reply-To and References (RFC 5322 §3.6.4), each with its angle brackets. */
final class MessageIds {
    private static final int MAX_COUNT = 1000;
    /** An identifier cannot be folded, so it fits a line. That also keeps it small enough to index. */
    private static final int MAX_BYTES = 998;

    private static final Pattern BRACKETED = Pattern.compile("<([^<>]++)>");
    private static final Pattern BARE = Pattern.compile("([^<>, ]++)");

    private MessageIds() {}

    static List<String> read(String value, Faults faults) {
        List<String> ids = new ArrayList<>();
        boolean bracketed = value.contains("<") && value.contains(">");
        Matcher found = (bracketed ? BRACKETED : BARE).matcher(value);
        while (found.find()) {
            // Some mailers fold inside an identifier all the same.
            String id = found.group(1).replace(" ", "");
            boolean prose = !bracketed && !id.contains("@") && id.length() < value.length();
            if (id.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES) {
                faults.add("A message identifier is longer than a line may be, and was left out.");
            } else if (!id.isEmpty() && !prose) {
                ids.add("<" + id + ">");
            }
        }
        if (ids.size() > MAX_COUNT) {
            // The thread's root and the nearest ancestors are the ones that place a mail.
            ids.subList(1, ids.size() - MAX_COUNT + 1).clear();
            faults.add("Of more than 1,000 references, only the first and the latest were kept.");
        }
        return ids;
    }
}
