package io.mailyard.tests.imap;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class WritingIT {
    final Mailyard mailyard = Installations.standalone();
    final Inbox inbox = Inbox.in(mailyard);

    @Test
    void appendCopyMoveAndExpungeNameTheirUids() throws IOException {
        String large = Mails.withFile(Mails.noise(400_000));
        try (Imap imap = inbox.open()) {
            imap.write("a APPEND INBOX (\\Flagged) \" 1-Feb-2025 13:00:00 +0100\" {" + large.length() + "}\r\n");
            assertThat(imap.read()).startsWith("+ ");
            imap.write(large + "\r\n");
            assertThat(imap.read()).isEqualTo("* 1 EXISTS");
            assertThat(imap.read()).matches("a OK \\[APPENDUID \\d+ 1].*");
            imap.ok("APPEND INBOX " + Imap.literal(Mails.titled("Second")));
            imap.ok("APPEND INBOX " + Imap.literal(Mails.titled("Third")));

            assertThat(imap.status("COPY 3,1 Sent")).matches("a OK \\[COPYUID \\d+ 1,3 1:2].*");
            assertThat(imap.ok("STORE 1:2 +FLAGS (\\deleted)"))
                    .containsExactly("* 1 FETCH (FLAGS (\\Deleted \\Flagged))", "* 2 FETCH (FLAGS (\\Deleted))");
            assertThat(imap.ok("UID EXPUNGE 1,3")).containsExactly("* 1 EXPUNGE");
            assertThat(String.join("|", imap.ok("UID MOVE 3 Sent")))
                    .matches("\\* OK \\[COPYUID \\d+ 3 3].*\\|\\* 2 EXPUNGE");
            assertThat(imap.ok("CLOSE")).isEmpty();
            assertThat(imap.ok("STATUS INBOX (MESSAGES UIDNEXT)"))
                    .containsExactly("* STATUS INBOX (MESSAGES 0 UIDNEXT 4)");

            assertThat(imap.ok("SELECT Sent")).contains("* 3 EXISTS");
            assertThat(imap.ok("FETCH 1 (FLAGS INTERNALDATE BODY.PEEK[])"))
                    .containsExactly("* 1 FETCH (FLAGS (\\Flagged) INTERNALDATE \"01-Feb-2025 12:00:00 +0000\" BODY[] {"
                            + large.length() + "}\r\n" + large + ")");
        }
    }

    @Test
    void deletingAllSparesMailThatTheClientHasNotHeardOf() throws IOException {
        inbox.fill(1);
        try (Imap imap = inbox.open()) {
            mailyard.send(inbox.address(), Mails.titled("Late"));
            inbox.ids(2);

            imap.ok("STORE 1:* +FLAGS.SILENT \\Deleted");

            assertThat(imap.ok("EXPUNGE")).containsExactly("* 2 EXISTS", "* 1 EXPUNGE");
            assertThat(inbox.api().subjects(inbox.address(), 1)).containsExactly("Late");
        }
    }

    @Test
    void appendedMailWakesNoWait() throws IOException {
        var wait = inbox.api().begin("/v1/inbox/" + inbox.address() + "?since=0&timeout=3");
        try (Imap imap = inbox.open()) {
            imap.ok("APPEND INBOX " + Imap.literal(Mails.titled("Filed")));
        }

        assertThat(wait.join().statusCode()).isEqualTo(204);
        mailyard.send(inbox.address(), Mails.titled("Received"));
        assertThat(inbox.api().subjects(inbox.address(), 1)).containsExactly("Received");
    }

    @Test
    void aCopyThatFailsPartWayLeavesNothing() throws IOException {
        // The plan's archive has room for these, and for one batch of their copies.
        String mail = Mails.titled("Long") + "Words.\r\n".repeat(300);
        try (Imap imap = Inbox.in(mailyard, "pro").open()) {
            for (int i = 0; i < 30; i++) {
                imap.ok("APPEND INBOX " + Imap.literal(mail));
            }

            assertThat(imap.status("COPY 1:* Sent")).startsWith("a NO [OVERQUOTA]");
            assertThat(imap.ok("STATUS Sent (MESSAGES UIDNEXT)"))
                    .containsExactly("* STATUS Sent (MESSAGES 0 UIDNEXT 26)");
        }
    }

    @Test
    void aRefusedMessageIsNeverTakenForCommands() throws IOException {
        try (Imap imap = inbox.open()) {
            String mail = Imap.literal("b LOGOUT\r\n");

            assertThat(imap.status("APPEND Drafts " + mail)).startsWith("a NO [NONEXISTENT]");
            assertThat(imap.status("APPEND INBOX \"soon\" " + mail)).startsWith("a BAD");
            assertThat(imap.status("APPEND INBOX (\\Bogus) " + mail)).startsWith("a NO [CANNOT] A flag is");
            assertThat(imap.status("APPEND INBOX {99999999}")).contains("NO [TOOBIG]", "MAILYARD_SMTP_MAX_SIZE");
            assertThat(imap.ok("NOOP")).isEmpty();
        }
    }
}
