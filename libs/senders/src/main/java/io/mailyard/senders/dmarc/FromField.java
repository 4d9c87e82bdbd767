package io.mailyard.senders.dmarc;

import io.mailyard.mime.NamedAddress;
import io.mailyard.senders.header.MailHeader;
import java.util.List;
import java.util.stream.Stream;

/**
 * Every way in which the parser could read a From field.
 *
 * <p>It may read 8-bit bytes in the charset of the body, which is not known while the body streams by. Where the second
 * byte of a character can be a backslash or a bracket, that charset decides which address is shown.
 */
record FromField(String octets) {
    /** One of each family. The last two are EBCDIC, in which every byte means something else. */
    private static final List<String> CHARSETS =
            List.of("windows-1252", "shift_jis", "gb18030", "big5", "x-johab", "x-ibm930", "x-ibm939");

    boolean namesOnly(Author author) {
        if (canShiftState() || !authors("utf-8").allMatch(author::equals)) {
            return false;
        }
        // A wrong charset garbles an internationalised name, or swallows the @. Neither poses as another domain.
        return octets.chars().allMatch(octet -> octet < 0x80)
                || CHARSETS.stream()
                        .flatMap(this::authors)
                        .allMatch(other -> other.equals(author)
                                || other == Author.Unknown.ABSENT
                                || (isInternational(author) && isInternational(other)));
    }

    /** The parser reports one sender but every recipient, so the text is given to it as recipients. */
    private Stream<Author> authors(String charset) {
        String mail = "Content-Type: text/plain; charset=" + charset + "\r\nTo:" + octets.replace("\r\n", " ")
                + "\r\n\r\nText";
        return MailHeader.show(mail).to().stream().map(NamedAddress::email).map(Author::ofAddress);
    }

    /** As UTF-16 or ISO 2022 would, in which even ASCII bytes mean something else. */
    private boolean canShiftState() {
        return octets.chars().anyMatch(octet -> octet == 0 || octet == 0x1b);
    }

    private static boolean isInternational(Author author) {
        return author instanceof Author.Known known && known.domain().ascii().contains("xn--");
    }
}
