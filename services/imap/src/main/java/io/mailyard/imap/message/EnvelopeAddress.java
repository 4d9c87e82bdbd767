package io.mailyard.imap.message;

import static io.mailyard.imap.message.WireStrings.NIL;
import static io.mailyard.imap.message.WireStrings.encoded;
import static io.mailyard.imap.message.WireStrings.list;
import static io.mailyard.imap.message.WireStrings.string;

import io.mailyard.mime.AddressField.Mailbox;
import java.net.IDN;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Writes one {@code address} so that its mailbox and host always join into a valid addr-spec.
 *
 * <p>Jakarta Mail joins and validates them, and rejects the whole response over one bad address. So a local part that
 * needs quotes has them, although RFC 3501 §9 would have them removed.
 */
final class EnvelopeAddress {
    /** NIL would mark a group. No mail can go to this name (RFC 2606 §2). */
    private static final String NO_HOST = "missing-domain.invalid";

    private static final String ATOM = "[^\\x00-\\x20\\x7f()<>,;:\\\\\"\\[\\]@.]++";
    private static final Pattern DOT_ATOM = Pattern.compile(ATOM + "(?:\\." + ATOM + ")*+");
    private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"\\\\]++|\\\\[^\\\\])*+\"");
    private static final Pattern HOST = Pattern.compile("[\\p{Alnum}-]++(?:\\.[\\p{Alnum}-]++)*+|\\[[\\p{Alnum}:.]++]");
    private static final int MAX_HOST = 255;

    private EnvelopeAddress() {}

    static String of(Mailbox mailbox) {
        String email = mailbox.email();
        if (email.isEmpty()) {
            return write(mailbox.name(), mailbox.name(), NO_HOST);
        }
        int at = email.lastIndexOf('@');
        Optional<String> host = at < 0 ? Optional.empty() : asciiHost(email.substring(at + 1));
        return write(mailbox.name(), host.isPresent() ? email.substring(0, at) : email, host.orElse(NO_HOST));
    }

    private static String write(String name, String localPart, String host) {
        return list(List.of(name.isEmpty() ? NIL : encoded(name), NIL, string(valid(localPart)), string(host)));
    }

    private static String valid(String localPart) {
        if (DOT_ATOM.matcher(localPart).matches() || QUOTED.matcher(localPart).matches()) {
            return localPart;
        }
        return '"' + localPart.replace("\\", "").replace("\"", "") + '"';
    }

    private static Optional<String> asciiHost(String domain) {
        try {
            return Optional.of(domain)
                    .filter(name -> name.length() <= MAX_HOST)
                    .map(name -> IDN.toASCII(name, IDN.ALLOW_UNASSIGNED))
                    .filter(HOST.asMatchPredicate());
        } catch (IllegalArgumentException notADomain) {
            return Optional.empty();
        }
    }
}
