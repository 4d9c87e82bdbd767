package io.mailyard.delivery.webhook;

import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A webhook's URL, taken apart. */
record Endpoint(boolean encrypted, String host, int port, String target) {
    // Not java.net.URI, which has no host for a name with an underscore, as Compose services may have.
    private static final Pattern URL = Pattern.compile(
            "(?i)(https?)://(?:\\[([0-9a-f:.]+)]|([^/?#:@\\s]+))(?::(\\d{1,5}))?([/?][!\"$-~]*)?(?:#.*)?");
    private static final int MAX_LENGTH = 2_048;

    static Endpoint parse(String url) {
        Matcher parts = URL.matcher(url);
        if (url.length() > MAX_LENGTH || !parts.matches()) {
            throw Refusal.invalid(
                    "The URL must read like https://example.com/hook: at most " + MAX_LENGTH
                            + " characters, with spaces and other letters than ASCII percent-encoded, as are / ? # in a password.");
        }
        boolean encrypted = parts.group(1).length() == 5;
        int port = parts.group(4) == null ? (encrypted ? 443 : 80) : Integer.parseInt(parts.group(4));
        if (port < 1 || port > 65_535) {
            throw Refusal.invalid("The URL's port must be from 1 to 65535.");
        }
        String target = Objects.toString(parts.group(5), "");
        return new Endpoint(
                encrypted,
                parts.group(2) != null
                        ? parts.group(2)
                        : Inputs.domain(parts.group(3)).ascii(),
                port,
                target.startsWith("/") ? target : "/" + target);
    }
}
