package io.mailyard.tests.imap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.hash.Hashing;
import io.mailyard.tests.rig.Corpus;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Smtp;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.Multipart;
import jakarta.mail.Session;
import jakarta.mail.Store;
import jakarta.mail.internet.MimeUtility;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.eclipse.angus.mail.imap.IMAPFolder;
import org.eclipse.angus.mail.imap.IMAPMessage;
import org.eclipse.angus.mail.imap.protocol.BODYSTRUCTURE;
import org.eclipse.angus.mail.imap.protocol.ENVELOPE;
import org.eclipse.angus.mail.imap.protocol.FetchResponse;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three clients read one mailbox, which holds the public sample mail and then a file with a long name. */
class RealClientsIT {
    static final String FILE_NAME = "Überweisungsbestätigung für das vierte Quartal – 第四季度的汇款确认书 (endgültig).pdf";
    static final byte[] FILE = Mails.noise(400_000);

    static Inbox inbox;
    static List<byte[]> raws;

    @BeforeAll
    static void fillTheMailbox() throws IOException {
        if (!Corpus.isPresent()) {
            return;
        }
        Map<String, JsonNode> samples = new LinkedHashMap<>();
        for (String list : List.of("expected.jsonl", "dkim_expected.jsonl")) {
            Corpus.expectations(list)
                    .forEach(sample -> samples.put(sample.get("file").asText(), sample));
        }
        inbox = Inbox.in(Installations.standalone());
        try (var smtp = new Smtp(inbox.mailyard().smtpPort())) {
            Corpus.deliver(smtp, List.copyOf(samples.values()), index -> inbox.address());
        }
        String folded = MimeUtility.encodeText(FILE_NAME, "UTF-8", "B").replace(" ", "\r\n ");
        assertThat(folded).contains("\r\n");
        inbox.mailyard()
                .send(
                        inbox.address(),
                        Mails.withFile("application/pdf", "attachment; filename=\"" + folded + "\"", FILE));
        raws = inbox.ids(samples.size() + 1).stream().map(inbox::raw).toList();
    }

    /** Not before all, where a skip is reported as a class with no tests. */
    @BeforeEach
    void needTheSamples() {
        Corpus.need();
    }

    @Test
    void jakartaMailReadsItAfterStartTls() throws Exception {
        Properties settings = new Properties();
        settings.putAll(Map.of("mail.imap.starttls.required", "true", "mail.imap.ssl.trust", "*"));
        settings.putAll(Map.of("mail.imap.ssl.checkserveridentity", "false", "mail.imap.peek", "true"));
        try (Store store = Session.getInstance(settings).getStore("imap")) {
            store.connect("127.0.0.1", inbox.port(), inbox.address(), inbox.password());
            assertThat(store.getDefaultFolder().list("*"))
                    .extracting(Folder::getName)
                    .containsExactly("INBOX", "Sent", "Archive", "Junk", "Trash");
            IMAPFolder folder = (IMAPFolder) store.getFolder("INBOX");
            folder.open(Folder.READ_ONLY);
            Message[] messages = folder.getMessages();

            assertThat(messages).hasSameSizeAs(raws);
            for (int i = 0; i < messages.length; i++) {
                assertThat(((IMAPMessage) messages[i]).getMimeStream().readAllBytes())
                        .isEqualTo(raws.get(i));
                assertThat(messages[i].getSize()).isEqualTo(raws.get(i).length);
            }
            assertThat(outlinesParsedIn(folder)).isEqualTo(raws.size());
            var file = ((Multipart) messages[messages.length - 1].getContent()).getBodyPart(1);
            assertThat(MimeUtility.decodeText(file.getFileName())).isEqualTo(FILE_NAME);
            assertThat(file.getInputStream().readAllBytes()).isEqualTo(FILE);
        }
    }

    @Test
    void imapflowReadsIt() throws IOException {
        var run = Programs.run(
                Programs.node("read-imap.js", Integer.toString(inbox.port()), inbox.address(), inbox.password()));

        assertThat(run.status()).as(run.output()).isZero();
        JsonNode read = new ObjectMapper().readTree(run.output());
        assertThat(read.get("sent").asText()).isEqualTo("Sent");
        assertThat(read.findValuesAsText("sha256"))
                .isEqualTo(raws.stream().map(RealClientsIT::sha256).toList());
        assertThat(read.findValuesAsText("type")).hasSameSizeAs(raws).allMatch(type -> type.contains("/"));
        assertThat(read.findValuesAsText("hasEnvelope")).hasSameSizeAs(raws).containsOnly("true");
        assertThat(read.get("fileName").asText()).isEqualTo(FILE_NAME);
        assertThat(read.get("fileSha256").asText()).isEqualTo(sha256(FILE));
    }

    @Test
    void mbsyncMirrorsIt(@TempDir Path folder) throws IOException {
        Programs.need("mbsync");
        Path config = Files.writeString(
                folder.resolve("config"), """
                IMAPStore far
                Host 127.0.0.1
                Port %d
                User %s
                Pass %s
                SSLType None
                AuthMechs LOGIN

                MaildirStore near
                Path %s/
                Inbox %4$s/INBOX

                Channel all
                Far :far:
                Near :near:
                Patterns *
                Create Near
                SyncState *
                """.formatted(inbox.port(), inbox.address(), inbox.password(), folder));

        var run = Programs.run("mbsync", "--config", config.toString(), "all");

        assertThat(run.status()).as(run.output()).isZero();
        List<String> mirrored = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder.resolve("INBOX/new"))) {
            for (Path file : files.toList()) {
                mirrored.add(Files.readString(file, ISO_8859_1).replaceFirst("X-TUID: .*\n", ""));
            }
        }
        // A Maildir has no carriage returns, and mbsync passes over a mail whose header no empty line ends.
        assertThat(mirrored.stream().map(mail -> sha256(mail.getBytes(ISO_8859_1))))
                .as(run.output())
                .containsExactlyInAnyOrderElementsOf(raws.stream()
                        .map(raw -> new String(raw, ISO_8859_1).replace("\r", ""))
                        .filter(mail -> mail.contains("\n\n"))
                        .map(mail -> sha256(mail.getBytes(ISO_8859_1)))
                        .toList());
        assertThat(folder.resolve("Sent")).isDirectory();
    }

    /** Jakarta Mail drops a response that it cannot parse, so they are counted. */
    private static Object outlinesParsedIn(IMAPFolder folder) throws Exception {
        return folder.doCommand(protocol ->
                (int) Stream.of(protocol.command("FETCH 1:* (ENVELOPE BODYSTRUCTURE)", null))
                        .filter(response -> response instanceof FetchResponse fetched
                                && fetched.getItem(ENVELOPE.class) != null
                                && fetched.getItem(BODYSTRUCTURE.class) != null)
                        .count());
    }

    private static String sha256(byte[] bytes) {
        return Hashing.sha256().hashBytes(bytes).toString();
    }
}
