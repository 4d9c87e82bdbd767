package io.mailyard.senders.spf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One record, checked to its end before any of it is used (RFC 7208 section 4.6). */
record SpfRecord(List<Directive> directives, Optional<String> redirect) {
    private static final Pattern VERSION = Pattern.compile("(?i)v=spf1(?: |\\z)");
    private static final Pattern PRINTABLE = Pattern.compile("[ -~]*+");
    private static final Pattern MODIFIER = Pattern.compile("([A-Za-z][\\w.-]*+)=(.*)");

    static boolean isOne(String txt) {
        return VERSION.matcher(txt).lookingAt();
    }

    static SpfRecord parse(String txt) throws BadRecord {
        if (!PRINTABLE.matcher(txt).matches()) {
            throw new BadRecord("A character that is not printable ASCII");
        }
        List<Directive> directives = new ArrayList<>();
        Map<String, String> modifiers = new HashMap<>();
        for (String term : Arrays.stream(txt.split(" +")).skip(1).toList()) {
            Matcher modifier = MODIFIER.matcher(term);
            if (modifier.matches()) {
                add(modifier.group(1).toLowerCase(Locale.ROOT), modifier.group(2), modifiers);
            } else {
                directives.add(Directive.parse(term));
            }
        }
        return new SpfRecord(directives, Optional.ofNullable(modifiers.get("redirect")));
    }

    /** Section 6: the two known modifiers may come once each, and others are ignored. */
    private static void add(String name, String value, Map<String, String> modifiers) throws BadRecord {
        if (!name.equals("redirect") && !name.equals("exp")) {
            Macros.checkString(value);
        } else if (modifiers.put(name, Macros.checkDomainSpec(value)) != null) {
            throw new BadRecord("A second " + name);
        }
    }
}
