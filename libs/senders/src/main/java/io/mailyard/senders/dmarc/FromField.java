package io.mailyard.senders.dmarc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.mime.NamedAddress;
import io.mailyard.senders.header.MailHeader;
import java.util.Arrays;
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
    private static final List<String> TWO_BYTE_CHARSETS =
            List.of("shift_jis", "gb18030", "big5", "x-johab", "x-ibm930", "x-ibm939");

    boolean namesOnly(Author author) {
        if (!isPlainUtf8() || !authors("utf-8").allMatch(author::equals)) {
            return false;
        }
        // A wrong charset garbles an internationalised name, or swallows the @. Neither poses as another domain.
        return octets.chars().allMatch(octet -> octet < 0x80)
                || TWO_BYTE_CHARSETS.stream()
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

    private boolean isPlainUtf8() {
        byte[] bytes = octets.getBytes(ISO_8859_1);
        return octets.chars().noneMatch(octet -> octet == 0 || octet == 0x1b)
                && Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
    }

    private static boolean isInternational(Author author) {
        return author instanceof Author.Known known && known.domain().ascii().contains("xn--");
    }
}
