package io.mailyard.imap.grammar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.imap.message.Section;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandParserTest {
    static Command parse(String command) {
        return CommandParser.parse("a " + command, 3);
    }

    static List<FetchItem> items(String items) {
        return ((Command.Fetch) parse("FETCH 1 " + items)).items();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            body[]                                       | BODY[]                                | WHOLE
            BODY.PEEK[1.2]<5.10>                         | BODY[1.2]<5>                          | WHOLE
            BODY[3.mime]                                 | BODY[3.MIME]                          | MIME
            BODY[2.TEXT]                                 | BODY[2.TEXT]                          | TEXT
            BODY[header.fields ("To" X-A)]               | BODY[HEADER.FIELDS (To X-A)]          | HEADER_FIELDS
            BODY[1.HEADER.FIELDS.NOT ("a)]")]            | BODY[1.HEADER.FIELDS.NOT ("a)]")]     | HEADER_FIELDS_NOT
            RFC822.HEADER                                | RFC822.HEADER                         | HEADER
            """)
    void aSectionIsAnsweredUnderItsCanonicalName(String asked, String label, Section.Kind kind) {
        var bytes = (FetchItem.Bytes) items(asked).get(0);

        assertThat(bytes.label()).isEqualTo(label);
        assertThat(bytes.section().kind()).isEqualTo(kind);
    }

    @Test
    void macrosStandForTheirItems() {
        assertThat(items("FULL")).isEqualTo(items("(FLAGS INTERNALDATE RFC822.SIZE ENVELOPE BODY)"));
        assertThat(items("(FAST ENVELOPE FLAGS)")).isEqualTo(items("ALL"));
    }

    @Test
    void appendStopsAtItsMessage() {
        assertThat(parse("APPEND {4}\r\nSent (\\Seen $A) \" 1-feb-2025 13:00:00 +0100\" {9+}"))
                .isEqualTo(new Command.Append(
                        "Sent",
                        List.of("\\Seen", "$A"),
                        Optional.of(Instant.parse("2025-02-01T12:00:00Z")),
                        new Literal(9, false)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NOOP now",
                "UID NOOP",
                "LOGIN \"open",
                "LOGIN a {9}\r\nshort",
                "FETCH 0 UID",
                "FETCH 4294967296 UID",
                "FETCH 1 BODY[MIME]",
                "FETCH 1 BODY[1.]",
                "FETCH 1 BODY[]<1.0>",
                "FETCH 1 BODY[HEADER.FIELDS ({3}\r\na\r\n)]",
                "SEARCH ON 30-Feb-2025",
                "SEARCH NOT NOT NOT NOT ALL",
                "SEARCH ((((ALL))))",
                "STATUS INBOX (SIZE)",
                "STORE 1 FLAGS"
            })
    void aMalformedCommandIsBad(String command) {
        assertThatThrownBy(() -> parse(command))
                .isInstanceOfSatisfying(
                        Rejection.class,
                        rejection -> assertThat(rejection.reply().status()).isEqualTo(Reply.Status.BAD));
    }
}
