package io.mailyard.delivery.smtp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mailyard.senders.dkim.DkimSigner;
import io.mailyard.senders.header.HeaderCollector;
import io.mailyard.senders.header.MailHeader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;

/**
 * A mail as it goes out, and what it asks of a server. Only its header is in memory.
 *
 * @param signature a whole header field to send first, or empty
 * @param size in bytes, before dot-stuffing
 */
public record WireMail(Source source, String signature, MailHeader header, long size, boolean eightBit) {
    /** Opens the stored bytes, as often as it is asked. */
    public interface Source {
        InputStream open() throws IOException;
    }

    public static WireMail read(Source source) throws IOException {
        HeaderCollector collector = new HeaderCollector();
        byte[] chunk = new byte[16 << 10];
        long size = 0;
        int bits = 0;
        try (InputStream mail = new CrlfStream(source.open())) {
            for (int count = mail.read(chunk); count >= 0; count = mail.read(chunk)) {
                collector.collect(ByteBuffer.wrap(chunk, 0, count));
                size += count;
                for (int i = 0; i < count; i++) {
                    bits |= chunk[i];
                }
            }
        }
        return new WireMail(source, "", collector.header(), size, bits < 0);
    }

    /** The signature covers the line ends that are sent, not those that are stored. */
    public WireMail signedBy(DkimSigner signer, Instant now) throws IOException {
        try (InputStream mail = new CrlfStream(source.open())) {
            String field = signer.sign(mail, now);
            return new WireMail(source, field, header, size + field.length(), eightBit);
        }
    }

    boolean hasEightBitHeader() {
        return !header.fields().stream().allMatch(field -> isAscii(field.text()));
    }

    void writeTo(OutputStream out) throws IOException {
        try (InputStream mail = new CrlfStream(source.open())) {
            out.write(signature.getBytes(US_ASCII));
            mail.transferTo(out);
        }
    }

    static boolean isAscii(String text) {
        return text.chars().allMatch(c -> c < 0x80);
    }
}
