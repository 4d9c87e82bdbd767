package io.mailyard.address;

import com.ibm.icu.text.IDNA;
import java.util.Locale;
import java.util.regex.Pattern;

/** A domain name in the one form that is stored and compared: lower case, ASCII, no final dot. */
public record DomainName(String ascii) {
    private static final int MAX_LENGTH = 253;
    // Underscores are not legal in host names, but container and CI host names have them and receive test mail.
    private static final Pattern LABEL = Pattern.compile("[a-z0-9_](?:[a-z0-9_-]{0,61}[a-z0-9_])?");

    public DomainName {
        if (ascii.isEmpty()) {
            throw new AddressException("The domain is empty.");
        }
        if (ascii.length() > MAX_LENGTH) {
            throw new AddressException("A domain has at most " + MAX_LENGTH + " characters.");
        }
        for (String label : ascii.split("\\.", -1)) {
            if (!LABEL.matcher(label).matches()) {
                throw new AddressException("A domain is labels of 1 to 63 letters, digits and inner hyphens,"
                        + " joined by dots, such as example.com.");
            }
        }
    }

    /** Takes any case, white space around it, a final dot, and Unicode or {@code xn--} labels. */
    public static DomainName parse(String text) {
        String name = TypedText.strip(text);
        name = name.chars().allMatch(c -> c < 0x80) ? name.toLowerCase(Locale.ROOT) : Unicode.toAscii(name);
        return new DomainName(name.endsWith(".") ? name.substring(0, name.length() - 1) : name);
    }

    /** Whether this is {@code other} or a subdomain of it. */
    public boolean isWithin(DomainName other) {
        return equals(other) || ascii.endsWith("." + other.ascii);
    }

    @Override
    public String toString() {
        return ascii;
    }

    /** A class of its own, so that ICU's tables load only when a name needs them. */
    private static final class Unicode {
        // java.net.IDN is IDNA2003, which turns faß.test into another domain, fass.test.
        private static final IDNA UTS46 =
                IDNA.getUTS46Instance(IDNA.NONTRANSITIONAL_TO_ASCII | IDNA.CHECK_BIDI | IDNA.CHECK_CONTEXTJ);

        static String toAscii(String name) {
            IDNA.Info info = new IDNA.Info();
            String ascii = name.length() > MAX_LENGTH
                    ? name
                    : UTS46.nameToASCII(name, new StringBuilder(), info).toString();
            if (info.hasErrors()) {
                throw new AddressException("The domain is not a valid internationalised domain name.");
            }
            return ascii;
        }
    }
}
