package io.mailyard.tests.imap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConnectionIT {
    final Mailyard mailyard = Installations.standalone();
    final Inbox inbox = Inbox.in(mailyard);

    @Test
    void aClientFromElsewhereNeedsTlsAndWhatItSentBeforeTheHandshakeIsDropped() throws Exception {
        try (Imap imap = inbox.connect("127.0.0.43")) {
            assertThat(imap.read()).contains("STARTTLS", "LOGINDISABLED").doesNotContain("AUTH=");
            assertThat(imap.status(inbox.login())).startsWith("a NO [PRIVACYREQUIRED]");
            assertThat(imap.status("AUTHENTICATE PLAIN")).startsWith("a NO [PRIVACYREQUIRED]");

            imap.ok("STARTTLS\r\nb " + inbox.login());
            imap.shakeHands();

            assertThat(imap.ask("SELECT INBOX")).containsExactly("a BAD Log in first.");
            assertThat(imap.ok("CAPABILITY").get(0)).contains("AUTH=PLAIN").doesNotContain("STARTTLS");
            assertThat(imap.status("LOGIN " + inbox.address() + " wrong")).startsWith("a NO [AUTHENTICATIONFAILED]");
            assertThat(imap.status("LOGIN " + Inbox.in(mailyard).address() + " " + inbox.password()))
                    .startsWith("a NO [AUTHENTICATIONFAILED]");
            imap.write("a AUTHENTICATE PLAIN\r\n");
            assertThat(imap.read()).isEqualTo("+ ");
            imap.write(plain() + "\r\n");
            assertThat(imap.read()).startsWith("a OK [CAPABILITY IMAP4rev1");
        }
    }

    @Test
    void idleReportsNewMail() throws IOException {
        try (Imap imap = inbox.open()) {
            imap.write("a IDLE\r\n");
            assertThat(imap.read()).startsWith("+ ");

            for (int count = 1; count <= 3; count++) {
                mailyard.send(inbox.address(), Mails.titled("News"));
                assertThat(imap.read()).isEqualTo("* " + count + " EXISTS");
            }

            imap.write("DONE\r\nb FETCH 3 UID\r\n");
            assertThat(imap.until("b ")).containsExactly("a OK Done.", "* 3 FETCH (UID 3)", "b OK Done.");
        }
    }

    @Test
    void aRevokedKeyEndsItsOwnConnectionsAndADeletedMailboxEndsAll() throws IOException {
        String mailbox = "/v1/me/mailboxes/" + inbox.address();
        JsonPath key = inbox.api().make(mailbox + "/keys", Map.of());
        Inbox byKey = new Inbox(mailyard, inbox.api(), inbox.address(), key.get("token"), inbox.port());
        try (Imap quiet = byKey.open();
                Imap idling = byKey.open();
                Imap byPassword = inbox.open()) {
            idling.write("a IDLE\r\n");
            idling.read();

            inbox.api().delete(mailbox + "/keys/" + key.get("id"));

            for (Imap imap : List.of(quiet, idling)) {
                assertThat(imap.read()).startsWith("* BYE").contains("revoked");
                assertThat(imap.read()).isEmpty();
            }
            byPassword.ok("NOOP");

            inbox.api().delete(mailbox);

            assertThat(byPassword.read()).startsWith("* BYE");
            assertThat(byPassword.read()).isEmpty();
        }
    }

    @Test
    void limitsAreSmallBeforeLoginAndEachRefusalNamesItsSetting() throws IOException {
        try (Imap imap = inbox.connect("127.0.0.1")) {
            assertThat(imap.status("LOGIN {5000}")).contains("a BAD [TOOBIG]", "MAILYARD_IMAP_MAX_BEFORE_LOGIN");
            imap.ok("AUTHENTICATE PLAIN " + plain());
            imap.ok("SELECT INBOX");
            imap.ok("SEARCH TEXT " + Imap.literal("x".repeat(5_000)));

            assertThat(imap.status("SEARCH TEXT {70000}")).contains("a BAD", "MAILYARD_IMAP_MAX_LITERAL");
            assertThat(imap.status("SEARCH " + "(".repeat(5_000))).contains("a BAD", "MAILYARD_IMAP_MAX_NESTING");
            imap.write("x".repeat(65_537));
            assertThat(imap.read()).contains("* BYE", "MAILYARD_IMAP_MAX_LINE");
        }
        try (Imap imap = inbox.connect("127.0.0.1")) {
            imap.write("a APPEND INBOX {5000+}\r\n");
            assertThat(imap.until("* BYE")).last().asString().contains("MAILYARD_IMAP_MAX_BEFORE_LOGIN");
        }
    }

    private String plain() {
        return Base64.getEncoder().encodeToString(("\0" + inbox.address() + "\0" + inbox.password()).getBytes(UTF_8));
    }
}
