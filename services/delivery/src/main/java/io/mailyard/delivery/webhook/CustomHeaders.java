package io.mailyard.delivery.webhook;

import io.mailyard.model.Refusal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The headers that a webhook's owner adds to each delivery, such as a token for the receiver. Names differ in more than case. */
final class CustomHeaders {
    static final CustomHeaders NONE = new CustomHeaders(Map.of());

    private static final int MOST = 20;
    private static final int LONGEST_VALUE = 4_096;
    /** RFC 9110 sections 5.1 and 5.5. */
    private static final Pattern NAME = Pattern.compile("[\\w!#$%&'*+.^`|~-]{1,100}");

    private static final Pattern VALUE = Pattern.compile("[\\t -~]*");
    private static final Pattern OURS = Pattern.compile(
            "(?i)host|connection|keep-alive|te|trailer|upgrade|expect|user-agent|traceparent"
                    + "|transfer-encoding|content-(length|type|encoding)|(proxy|webhook|svix|x-inkbox|x-myagentmail)-.*");

    private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private CustomHeaders(Map<String, String> values) {
        this.values.putAll(values);
    }

    /** Reads what {@link #lines} wrote. */
    static CustomHeaders parse(String lines) {
        return new CustomHeaders(lines.lines()
                .map(line -> line.split(": ", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    CustomHeaders changed(Map<String, String> set, List<String> remove) {
        CustomHeaders changed = new CustomHeaders(values);
        Set<String> named = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        remove.forEach(name -> named.add(name.strip()));
        named.forEach(changed.values::remove);
        set.forEach((typed, value) -> {
            String name = checkedName(typed.strip());
            if (!named.add(name)) {
                throw Refusal.invalid("The header " + name + " is named twice.");
            }
            if (value.length() > LONGEST_VALUE || !VALUE.matcher(value.strip()).matches()) {
                throw Refusal.invalid("The value of the header " + name + " is one line of at most " + LONGEST_VALUE
                        + " ASCII characters.");
            }
            changed.values.remove(name);
            changed.values.put(name, value.strip());
        });
        if (changed.values.size() > MOST) {
            throw Refusal.invalid("A webhook can have " + MOST + " headers.");
        }
        return changed;
    }

    Map<String, String> values() {
        return Collections.unmodifiableMap(values);
    }

    String lines() {
        return values.entrySet().stream()
                .map(header -> header.getKey() + ": " + header.getValue())
                .collect(Collectors.joining("\n"));
    }

    private static String checkedName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw Refusal.invalid("A header's name is 1 to 100 letters, digits and hyphens, with no space or colon.");
        }
        if (OURS.matcher(name).matches()) {
            throw Refusal.invalid("The header " + name + " is Mailyard's own to write.");
        }
        return name;
    }
}
