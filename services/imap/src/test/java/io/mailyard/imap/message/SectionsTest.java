package io.mailyard.imap.message;

import static io.mailyard.imap.message.Section.Kind.HEADER;
import static io.mailyard.imap.message.Section.Kind.HEADER_FIELDS;
import static io.mailyard.imap.message.Section.Kind.HEADER_FIELDS_NOT;
import static io.mailyard.imap.message.Section.Kind.MIME;
import static io.mailyard.imap.message.Section.Kind.TEXT;
import static io.mailyard.imap.message.Section.Kind.WHOLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SectionsTest {
    static final String NESTED = """
            From: Ann <ann@x.test>
            Subject: all
             of it
            Content-Type: multipart/mixed; boundary=outer

            preamble
            --outer

            one
            --outer
            Content-Type: message/rfc822

            Subject: two
            Content-Type: multipart/mixed; boundary=outer_1

            --outer_1

            two.one

            --outer_1--
            --outer \s
            Content-Type: multipart/digest; boundary=inner

            --inner

            Subject: three.one

            digested
            --inner
            Content-Type: image/gif; name=a.gif

            GIF
            --inner--
            --outer--
            epilogue
            """.replace("\n", "\r\n");

    @Test
    void partsAreNumberedThroughMultipartsAndEnclosedMessages() throws Exception {
        Fetched mail = Fetched.of(NESTED);
        mail.assertConsistent();
        assertThat(mail.section(WHOLE, 1)).isEqualTo("one");
        assertThat(mail.section(MIME, 1)).isEqualTo("\r\n");
        assertThat(mail.section(MIME, 2)).isEqualTo("Content-Type: message/rfc822\r\n\r\n");
        assertThat(mail.section(HEADER, 2)).startsWith("Subject: two").endsWith("outer_1\r\n\r\n");
        assertThat(mail.section(TEXT, 2)).isEqualTo("--outer_1\r\n\r\ntwo.one\r\n\r\n--outer_1--");
        assertThat(mail.section(WHOLE, 2, 1)).isEqualTo("two.one\r\n");
        assertThat(mail.section(WHOLE, 3)).startsWith("--inner\r\n").endsWith("--inner--");
        assertThat(mail.section(HEADER, 3, 1)).isEqualTo("Subject: three.one\r\n\r\n");
        assertThat(mail.section(WHOLE, 3, 1, 1)).isEqualTo("digested");
        assertThat(mail.section(WHOLE, 3, 2)).isEqualTo("GIF");
    }

    @Test
    void aSectionThatDoesNotExistIsEmpty() throws IOException {
        Fetched mail = Fetched.of(NESTED);
        assertThat(List.of(
                        mail.section(WHOLE, 0),
                        mail.section(WHOLE, 4),
                        mail.section(WHOLE, 1, 1),
                        mail.section(HEADER, 1),
                        mail.section(TEXT, 3),
                        mail.section(MIME)))
                .containsOnly("");
    }

    @Test
    void theBodyOfASimpleMailIsItsPartOne() throws IOException {
        assertThat(Fetched.of("Subject: a\n\nb\n").section(WHOLE, 1)).isEqualTo("b\n");
        Fetched wrapper = Fetched.of("Content-Type: message/rfc822\n\nSubject: a\n\nb");
        assertThat(wrapper.section(WHOLE, 1)).isEqualTo("Subject: a\n\nb");
        assertThat(wrapper.section(HEADER, 1)).isEqualTo("Subject: a\n\n");
        assertThat(wrapper.section(WHOLE, 1, 1)).isEqualTo("b");
    }

    @Test
    void chosenFieldsKeepTheirOrderTheirFoldsAndTheBlankLine() throws IOException {
        MessageLayout layout = Fetched.of(NESTED).layout();
        assertThat(Fetched.read(layout.section(new Section(List.of(), HEADER_FIELDS, List.of("SUBJECT", "from")))))
                .isEqualTo("From: Ann <ann@x.test>\r\nSubject: all\r\n of it\r\n\r\n");
        assertThat(Fetched.read(layout.section(new Section(List.of(2), HEADER_FIELDS_NOT, List.of("Content-Type")))))
                .isEqualTo("Subject: two\r\n\r\n");
        assertThat(Fetched.read(layout.section(new Section(List.of(), HEADER_FIELDS, List.of("Cc")))))
                .isEqualTo("\r\n");
    }

    @Test
    void fieldsAreChosenFromTheStartOfAHugeHeader() throws Exception {
        Fetched mail = Fetched.of("Subject: a\r\n" + ("X-Pad: " + "p".repeat(900) + "\r\n").repeat(1300) + "\r\nb");
        mail.assertConsistent();
        assertThat(Fetched.read(mail.layout().section(new Section(List.of(), HEADER_FIELDS, List.of("Subject")))))
                .isEqualTo("Subject: a\r\n\r\n");
    }

    @Test
    void aRangeIsCutAtTheEnd() throws IOException {
        Content content = Content.whole(Fetched.source("0123456789"), 10);
        assertThat(Fetched.read(content.partial(2, 5).partial(1, 2))).isEqualTo("34");
        assertThat(Fetched.read(content.partial(8, Long.MAX_VALUE))).isEqualTo("89");
        assertThat(Fetched.read(content.partial(11, 1))).isEmpty();
    }

    @Test
    void aStoredMailThatEndsTooSoonIsAnError() {
        assertThatThrownBy(() -> Fetched.read(Content.whole(Fetched.source("012"), 10)))
                .isInstanceOf(EOFException.class)
                .hasMessageContaining("7 bytes too soon");
    }
}
