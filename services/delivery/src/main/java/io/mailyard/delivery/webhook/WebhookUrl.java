package io.mailyard.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A webhook's URL as it was given, taken apart from the login in it.
 *
 * @param shown without the login
 * @param login {@code user:password} in base64, as RFC 7617 sends it
 */
record WebhookUrl(String shown, Optional<String> login) {
    // Browsers end the login at the last @, so a password may hold one unescaped.
    private static final Pattern WITH_LOGIN = Pattern.compile("(?is)(https?://)([^/?#]{0,1024})@(.*)");

    static WebhookUrl of(String given) {
        Matcher parts = WITH_LOGIN.matcher(given);
        if (!parts.matches()) {
            return new WebhookUrl(given, Optional.empty());
        }
        String escaped = parts.group(2).replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25");
        String login = URLDecoder.decode(escaped.contains(":") ? escaped : escaped + ":", UTF_8);
        return new WebhookUrl(
                parts.group(1) + parts.group(3),
                Optional.of(Base64.getEncoder().encodeToString(login.getBytes(UTF_8))));
    }

    /** Leaves the login out. */
    @Override
    public String toString() {
        return shown;
    }
}
