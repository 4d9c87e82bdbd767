package io.mailyard.address;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.Locale;
import java.util.UUID;

/**
 * An address as routing sees it: {@code Agent+Shop@Bücher.test} is the local part {@code agent} on
 * {@code xn--bcher-kva.test}, with the tag {@code Shop}.
 *
 * @param localPart lower case, unquoted, without the tag
 * @param tag as it was written; empty when there is none
 */
public record Address(String localPart, String tag, DomainName domain) {
    // RFC 5321 section 4.5.3.1 says 64, and asks servers to take more. Generated tags do pass 64.
    private static final int MAX_LOCAL_BYTES = 254;

    /** Takes any case, white space around it, {@code <address>}, {@code Name <address>} and a quoted local part. */
    public static Address parse(String text) {
        String bare = withoutName(TypedText.strip(text));
        int at = bare.lastIndexOf('@');
        if (at < 0) {
            throw new AddressException("An address has the form name@domain; this one has no @.");
        }
        String local = checked(unquoted(bare.substring(0, at)));
        DomainName domain = DomainName.parse(bare.substring(at + 1));
        // A leading plus is part of the name, as in +15550100@sms.test.
        int plus = local.indexOf('+', 1);
        return plus < 0
                ? new Address(local.toLowerCase(Locale.ROOT), "", domain)
                : new Address(local.substring(0, plus).toLowerCase(Locale.ROOT), local.substring(plus + 1), domain);
    }

    /** Gives an address for any text. A bare name is one on localhost, and what else is no address gets a stand-in. */
    public static Address lenient(String text) {
        try {
            return parse(text.contains("@") ? text : text + "@localhost");
        } catch (AddressException e) {
            return new Address(
                    UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString(), "", new DomainName("mailyard.invalid"));
        }
    }

    /** The address without its tag: what mail is stored under. */
    public String base() {
        return localPart + "@" + domain;
    }

    @Override
    public String toString() {
        return tag.isEmpty() ? base() : localPart + "+" + tag + "@" + domain;
    }

    private static String withoutName(String text) {
        int open = text.lastIndexOf('<');
        return open >= 0 && text.endsWith(">") ? TypedText.strip(text.substring(open + 1, text.length() - 1)) : text;
    }

    private static String unquoted(String local) {
        boolean quoted = local.length() >= 2 && local.startsWith("\"") && local.endsWith("\"");
        return quoted ? local.substring(1, local.length() - 1).replaceAll("\\\\(.)", "$1") : local;
    }

    private static String checked(String local) {
        if (local.isEmpty()) {
            throw new AddressException("An address has the form name@domain; this one has nothing before the @.");
        }
        if (local.getBytes(UTF_8).length > MAX_LOCAL_BYTES) {
            throw new AddressException("The part before the @ has more than " + MAX_LOCAL_BYTES + " bytes.");
        }
        if (!local.codePoints().allMatch(Address::isAllowed)) {
            throw new AddressException("The part before the @ holds a space, a control character"
                    + " or one of \" ( ) , : ; < > @ [ \\ ].");
        }
        return Normalizer.normalize(local, Normalizer.Form.NFC);
    }

    // What needs quoting (RFC 5322 section 3.2.3) is refused, so an address can go into any header or command as it is.
    private static boolean isAllowed(int c) {
        return !Character.isISOControl(c)
                && !Character.isSpaceChar(c)
                && Character.getType(c) != Character.SURROGATE
                && c != 0xFFFD
                && "\"(),:;<>@[\\]".indexOf(c) < 0;
    }
}
