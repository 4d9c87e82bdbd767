package io.mailyard.mailports.login;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** The message of the PLAIN mechanism (RFC 4616). */
public record SaslPlain(String user, String password) {
    /** Empty if it is malformed, or asks to act as somebody else. */
    public static Optional<SaslPlain> decode(String base64) {
        return text(base64)
                .map(text -> List.of(text.split("\0", -1)))
                .filter(parts -> parts.size() == 3
                        && (parts.get(0).isEmpty() || parts.get(0).equalsIgnoreCase(parts.get(1))))
                .map(parts -> new SaslPlain(parts.get(1), parts.get(2)));
    }

    /** One answer of any mechanism. Empty if it is not base64. */
    public static Optional<String> text(String base64) {
        try {
            return Optional.of(new String(Base64.getDecoder().decode(base64.strip()), UTF_8));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }

    /** Leaves the password out. */
    @Override
    public String toString() {
        return user;
    }
}
