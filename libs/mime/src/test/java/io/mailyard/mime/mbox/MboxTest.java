package io.mailyard.mime.mbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MboxTest {
    static final String SEPARATOR = "From ann@x.test Tue Mar  5 14:07:09 2024\n";

    record Read(MboxReader.Mail mail, String raw) {}

    static Stream<String> awkwardMails() {
        int piece = LineReader.LONGEST_PIECE;
        return Stream.of(
                "Subject: a\r\n\r\nFrom here\r\n>From there\r\n>>From afar\r\n\r\n" + SEPARATOR + "\r\n\r\n",
                "Subject: no end\r\n\r\nText",
                "Subject: ends in CR\r\n\r\nText\r",
                "Subject: ends in quotes\r\n\r\n>>",
                "Subject: mixed\n\nbare\nends\rand \u00ff\u0000\r\r\n",
                "From the very start",
                "",
                "Status: RO\r\nX-Mozilla-Status: 0009\r\n\r\nA sender's claims\r\n",
                "Subject: long\r\n\r\n" + "x".repeat(piece) + "From \r\n" + "y".repeat(piece - 1) + "\r\n"
                        + ">".repeat(piece + 3) + "From z\r\n");
    }

    @ParameterizedTest
    @MethodSource("awkwardMails")
    void anExportComesBackToTheByte(String raw) throws Exception {
        var first = new MboxEntry(UUID.randomUUID(), "ann@x.test", false, true, raw.length());
        var second = new MboxEntry(UUID.randomUUID(), "", true, false, raw.length());

        assertThat(read(export(first, raw) + export(second, raw)))
                .extracting(
                        read -> read.mail().entry(),
                        Read::raw,
                        read -> read.mail().fault(),
                        read -> read.mail().deleted())
                .containsExactly(tuple(first, raw, "", false), tuple(second, raw, "", false));
    }

    @Test
    void anyBytesComeBack() throws Exception {
        var random = new Random(1);
        String[] bits = {"From ", ">", "\n", "\r", "\r\n", "a: b", SEPARATOR, " "};
        for (int round = 0; round < 2_000; round++) {
            String raw = random.ints(random.nextInt(12), 0, bits.length)
                    .mapToObj(i -> bits[i])
                    .collect(Collectors.joining());
            String one = export(new MboxEntry(UUID.randomUUID(), "", false, false, raw.length()), raw);

            assertThat(read(one + one))
                    .extracting(Read::raw, read -> read.mail().fault())
                    .containsExactly(tuple(raw, ""), tuple(raw, ""));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r", "\r\r\n"})
    void anExportWhoseLineEndsWereConvertedStillGivesItsMail(String end) throws Exception {
        String raw = "Subject: a\r\n\r\nFrom here\r\n\r\n";
        var entry = new MboxEntry(UUID.randomUUID(), "ann@x.test", true, false, raw.length());

        assertThat(read(export(entry, raw).repeat(2).replaceAll("\r?\n", end)))
                .extracting(read -> read.mail().entry(), Read::raw)
                .containsExactly(tuple(entry, raw), tuple(entry, raw));
    }

    @Test
    void anExportThatIsCutShortSaysSo() throws Exception {
        String raw = "Subject: a\r\n\r\nA long enough text\r\n";
        String file = export(new MboxEntry(UUID.randomUUID(), "", false, false, raw.length()), raw);

        assertThat(read(file + file.substring(0, file.length() - 8)))
                .extracting(read -> read.mail().fault().contains("cut short"))
                .containsExactly(false, true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "From - Tue Mar 05 14:07:09 2024",
                "From 1792@xxx Tue Mar 05 14:07:09 +0000 2024",
                "From ",
                "From -",
                "From MAILER-DAEMON Tue Mar  5 14:07 2024",
                "From - Tue, 5 Mar 2024 14:07:09 GMT"
            })
    void theSeparatorsOfMailProgramsAreFoundAndProseIsNot(String separator) throws Exception {
        String mail =
                "Subject: a\n\nFrom Monday on, we open at 9:30.\n\nFrom ann@x.test\n\nFrom 1a2b Mon Sep 17 00:00:00 2001\nFrom: git\n";
        String file = "\u00ef\u00bb\u00bf\n" + (separator + "\n" + mail + "\n").repeat(2);

        assertThat(read(file))
                .extracting(Read::raw, read -> read.mail().entry().envelopeFrom())
                .containsExactly(tuple(mail.replace("\n", "\r\n"), ""), tuple(mail.replace("\n", "\r\n"), ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            X-Mozilla-Status: 0001                | true  | false | false
            X-Mozilla-Status: 0000~Status: RO     | false | false | false
            X-Mozilla-Status: 0009                | true  | false | true
            X-Gmail-Labels: Inbox,Opened          | true  | false | false
            X-Gmail-Labels: Inbox,~ Unread        | false | false | false
            X-Gmail-Labels: Sent                  | true  | true  | false
            X-Gmail-Labels: =?UTF-8?Q?B=C3=BCcher,Un?=~ =?UTF-8?Q?read,Sent?= | false | true | false
            X-Gmail-Labels: Opened~X-Mozilla-Status: 0008 | true | false | false
            X-Mozilla-Status: 0001~X-Mozilla-Status2: 00200000 | true | false | true
            Status: RO                            | true  | false | false
            Status: O                             | false | false | false
            """)
    void aProgramsNotesGiveTheStateAndDoNotChangeTheKey(String notes, boolean isRead, boolean sent, boolean deleted)
            throws Exception {
        String mail = "Message-ID: <a@x.test>\nSubject: a\n\nStatus: text\n";

        MboxReader.Mail found = read(SEPARATOR + notes.replace('~', '\n') + "\n" + mail + "\n")
                .get(0)
                .mail();

        assertThat(List.of(found.entry().read(), found.entry().outgoing(), found.deleted()))
                .containsExactly(isRead, sent, deleted);
        assertThat(found.messageId()).isEqualTo("<a@x.test>");
        assertThat(found.entry().key())
                .isEqualTo(
                        read(mail.replace("\n", "\r\n")).get(0).mail().entry().key())
                .isNotEqualTo(read(mail.replace("text", "other"))
                        .get(0)
                        .mail()
                        .entry()
                        .key());
    }

    @Test
    void anEmptyFileHasNoMail() throws Exception {
        assertThat(read("")).isEmpty();
    }

    @Test
    void anEmlIsOneMailWhateverItsTextSays() throws Exception {
        String mail = "From: ann@x.test\n\n>From here\n\n" + SEPARATOR;

        assertThat(read(mail)).extracting(Read::raw).containsExactly(mail.replace("\n", "\r\n"));
    }

    @Test
    void anEntryWithNoHeaderIsReportedAndTheNextIsRead() throws Exception {
        assertThat(read(SEPARATOR + "just text\n\n" + SEPARATOR + SEPARATOR + "Subject: a\n"))
                .extracting(read -> read.mail().fault())
                .containsExactly("It has no header.", "It has no header.", "");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PK..~|compressed",
                "\u00ff\u00feF~|UTF-16",
                "--cut~Content-Disposition: form-data~|--data-binary",
                "Subject: aFrom: b|--data-binary",
                "{\"raw\": \"x\"}~|begins with"
            })
    void whatIsNoMailIsRefusedWithAdvice(String file, String advice) {
        assertThatThrownBy(() -> read(file.replace('~', '\n')))
                .isInstanceOf(NotMailException.class)
                .hasMessageContaining(advice);
    }

    private static String export(MboxEntry entry, String raw) throws IOException {
        var out = new ByteArrayOutputStream();
        MboxWriter.write(entry, Instant.EPOCH, new ByteArrayInputStream(raw.getBytes(ISO_8859_1)), out);
        return out.toString(ISO_8859_1);
    }

    private static List<Read> read(String file) throws IOException, NotMailException {
        List<Read> mails = new ArrayList<>();
        for (var reader = new MboxReader(new ByteArrayInputStream(file.getBytes(ISO_8859_1))); reader.hasNext(); ) {
            var raw = new ByteArrayOutputStream();
            mails.add(new Read(reader.next(raw), raw.toString(ISO_8859_1)));
        }
        return mails;
    }
}
