package io.mailyard.mime;

import static io.mailyard.mime.Mails.multipart;
import static io.mailyard.mime.Mails.part;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.NoSuchElementException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamsTest {
    private static final byte[] MAIL = Mails.wire(
            multipart("mixed", part("text/plain", "a".repeat(50_000)), part("image/png", "b".repeat(50_000))));

    @ParameterizedTest
    @ValueSource(ints = {0, 20, 30_000, 90_000})
    void anOutageIsThrownAndNotBlamedOnTheMail(int failAt) {
        assertThatThrownBy(() -> MailParser.parse(new Storage(failAt)))
                .isInstanceOf(IOException.class)
                .hasMessage("outage");
        assertThatThrownBy(() -> MailParts.open(new Storage(failAt), 1, ParserVersion.CURRENT)
                        .readAllBytes())
                .hasMessage("outage");
    }

    @Test
    void anUncheckedOutageIsAnOutageToo() {
        InputStream raw = new Storage(30_000) {
            @Override
            void fail() {
                throw new IllegalStateException("pool closed");
            }
        };

        assertThatThrownBy(() -> MailParser.parse(raw))
                .isInstanceOf(IOException.class)
                .hasRootCauseMessage("pool closed");
    }

    @Test
    void parsingLeavesTheStreamOpenAndClosingAPartClosesIt() throws IOException {
        Storage parsed = new Storage(Integer.MAX_VALUE);
        Storage opened = new Storage(Integer.MAX_VALUE);

        MailParser.parse(parsed);
        MailParts.open(opened, 1, ParserVersion.CURRENT).close();

        assertThat(parsed.closed).isFalse();
        assertThat(opened.closed).isTrue();
    }

    @Test
    void aMissingPartIsNamedAndLeaksNoStream() {
        Storage raw = new Storage(Integer.MAX_VALUE);

        assertThatThrownBy(() -> MailParts.open(raw, 2, ParserVersion.CURRENT))
                .isInstanceOf(NoSuchElementException.class)
                .hasMessageContaining("part 2");
        assertThat(raw.closed).isTrue();
    }

    @Test
    void aLargeAttachmentComesBackByteForByte() throws IOException {
        byte[] file = new byte[2 << 20];
        new Random(1).nextBytes(file);
        String content = Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(file);
        byte[] raw = Mails.wire(
                multipart("mixed", "Content-Transfer-Encoding: base64\n" + part("application/zip", content)));

        assertThat(Mails.parse(raw).attachments().get(0).size()).isEqualTo(file.length);
        assertThat(MailParts.open(new ByteArrayInputStream(raw), 0, ParserVersion.CURRENT)
                        .readAllBytes())
                .isEqualTo(file);
    }

    /** Gives the mail in small pieces, and fails once so many bytes have been read. */
    private static class Storage extends FilterInputStream {
        private final int failAt;
        boolean closed;

        Storage(int failAt) {
            super(new ByteArrayInputStream(MAIL));
            this.failAt = failAt;
        }

        void fail() throws IOException {
            throw new IOException("outage");
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            if (MAIL.length - available() >= failAt) {
                fail();
            }
            return super.read(target, offset, Math.min(length, 7));
        }

        @Override
        public void close() {
            closed = true;
        }
    }
}
