package io.mailyard.senders.dkim;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mailyard.address.DomainName;
import io.mailyard.senders.header.Field;
import io.mailyard.senders.header.HeaderCollector;
import io.mailyard.senders.header.MailHeader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;

/** Signs mail for one domain with rsa-sha256, in relaxed/relaxed form (RFC 6376 section 5). Safe for many threads. */
public final class DkimSigner {
    private static final String FOLD = "\r\n\t";
    private static final int LINE_CHARS = 72;

    /** Named once more than they occur, so that adding one breaks the signature (section 8.15). */
    private static final List<String> OVERSIGNED = List.of(
            "from",
            "reply-to",
            "to",
            "cc",
            "subject",
            "date",
            "message-id",
            "in-reply-to",
            "references",
            "mime-version",
            "content-type",
            "content-transfer-encoding");

    /** A list or a forwarder may add these on the way. */
    private static final List<String> SIGNED_IF_PRESENT = List.of(
            "sender", "auto-submitted", "content-disposition", "list-id", "list-unsubscribe", "list-unsubscribe-post");

    private final DomainName domain;
    private final String selector;
    private final PrivateKey rsaKey;

    public DkimSigner(DomainName domain, String selector, PrivateKey rsaKey) {
        this.domain = domain;
        this.selector = selector;
        this.rsaKey = rsaKey;
    }

    /**
     * Reads the mail to its end, keeping only its header, and gives the field to put in front of it, with its CRLF.
     *
     * @throws IOException also if the header is longer than {@link HeaderCollector#MAX_BYTES}
     */
    public String sign(InputStream mail, Instant now) throws IOException {
        HeaderCollector collector = new HeaderCollector();
        BodyHasher body = new BodyHasher(Canonicalization.RELAXED);
        byte[] buffer = new byte[16 * 1024];
        for (int read = mail.read(buffer); read >= 0; read = mail.read(buffer)) {
            ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, read);
            if (collector.collect(bytes)) {
                body.update(bytes);
            }
        }
        MailHeader header = collector.header();
        if (header.cut()) {
            throw new IOException("A header of more than " + HeaderCollector.MAX_BYTES + " bytes cannot be signed.");
        }
        List<String> names = namesToSign(header);
        String unsigned = String.join(
                ";" + FOLD,
                "DKIM-Signature: v=1; a=rsa-sha256; c=relaxed/relaxed; t=" + now.getEpochSecond(),
                "d=" + domain.ascii() + "; s=" + selector,
                "h=" + foldedList(names),
                "bh=" + body.finish().base64(),
                "b=");
        byte[] covered = Canonicalization.RELAXED.header(header.fields(), names, new Field("dkim-signature", unsigned));
        return unsigned + foldedBase64(signature(covered)) + "\r\n";
    }

    private static List<String> namesToSign(MailHeader header) {
        List<String> names = new ArrayList<>();
        for (String name : OVERSIGNED) {
            names.addAll(Collections.nCopies(header.named(name).size() + 1, name));
        }
        for (String name : SIGNED_IF_PRESENT) {
            names.addAll(Collections.nCopies(header.named(name).size(), name));
        }
        return names;
    }

    private byte[] signature(byte[] covered) {
        try {
            Signature signer = Signature.getInstance("SHA256withRSA");
            signer.initSign(rsaKey);
            signer.update(covered);
            return signer.sign();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("The DKIM key of " + domain + " is not a usable RSA key.", e);
        }
    }

    private static String foldedList(List<String> names) {
        StringBuilder list = new StringBuilder(names.get(0));
        int lineStart = 0;
        for (String name : names.subList(1, names.size())) {
            list.append(':');
            if (list.length() - lineStart + name.length() > LINE_CHARS) {
                lineStart = list.append(FOLD).length();
            }
            list.append(name);
        }
        return list.toString();
    }

    private static String foldedBase64(byte[] bytes) {
        return Base64.getMimeEncoder(LINE_CHARS, FOLD.getBytes(US_ASCII)).encodeToString(bytes);
    }
}
