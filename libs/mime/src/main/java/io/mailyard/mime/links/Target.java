package io.mailyard.mime.links;

import io.mailyard.mime.encoding.Charsets;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which targets are worth handing to an agent, and how they are spelt. */
final class Target {
    private static final int MAX_LENGTH = 16 << 10;
    /** One letter before a colon is a Windows drive. */
    private static final Pattern SCHEME = Pattern.compile("([a-zA-Z][a-zA-Z\\d+.-]++):(/*+)[^/]");
    /** These run code, or reach into the reader's own machine or into the mail. */
    private static final Set<String> REFUSED = Set.of(
            "javascript",
            "vbscript",
            "data",
            "blob",
            "file",
            "filesystem",
            "jar",
            "view-source",
            "about",
            "chrome",
            "cid",
            "mid");

    private Target() {}

    static Optional<String> of(String written) {
        if (written.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        String url = asBrowsersRead(written);
        Matcher start = SCHEME.matcher(url);
        if (!start.lookingAt()) {
            return Optional.empty();
        }
        String scheme = start.group(1).toLowerCase(Locale.ROOT);
        // An app's link may have a single slash (RFC 8252 §7.1).
        boolean followable = scheme.equals("mailto") || (!start.group(2).isEmpty() && !REFUSED.contains(scheme));
        return followable ? Optional.of(scheme + url.substring(scheme.length())) : Optional.empty();
    }

    /** Browsers trim a target and drop the line breaks of a wrapped one, even within its scheme. */
    private static String asBrowsersRead(String written) {
        StringBuilder url = new StringBuilder();
        for (char c : written.replace('\u00a0', ' ').trim().toCharArray()) {
            if (c == ' ') {
                url.append("%20");
            } else if (!Character.isISOControl(c) && Character.getType(c) != Character.FORMAT) {
                url.append(c);
            }
        }
        return Charsets.storable(url.indexOf("//") == 0 ? "https:" + url : url.toString());
    }
}
