package io.mailyard.tests.imap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReadingIT {
    final Inbox inbox = Inbox.in(Installations.standalone());

    @Test
    void thereAreFiveFoldersAndNoWayToChangeThat() throws IOException {
        inbox.fill(2);
        try (Imap imap = inbox.open()) {
            assertThat(imap.ok("LIST \"\" *"))
                    .containsExactly(
                            "* LIST (\\Noinferiors) \"/\" INBOX",
                            "* LIST (\\Noinferiors \\Sent) \"/\" Sent",
                            "* LIST (\\Noinferiors \\Archive) \"/\" Archive",
                            "* LIST (\\Noinferiors \\Junk) \"/\" Junk",
                            "* LIST (\\Noinferiors \\Trash) \"/\" Trash");
            assertThat(imap.ok("LSUB \"\" in%x")).containsExactly("* LSUB (\\Noinferiors) \"/\" INBOX");
            assertThat(imap.ok("LIST \"\" INBOX/%")).isEmpty();
            assertThat(imap.ok("LIST \"\" \"\"")).containsExactly("* LIST (\\Noselect) \"/\" \"\"");
            assertThat(imap.ok("STATUS inbox (MESSAGES UNSEEN UIDNEXT RECENT)"))
                    .containsExactly("* STATUS INBOX (MESSAGES 2 UNSEEN 2 UIDNEXT 3 RECENT 0)");
            assertThat(imap.ok("SUBSCRIBE Sent")).isEmpty();
            assertThat(imap.status("CREATE Drafts"))
                    .startsWith("a NO [CANNOT]")
                    .contains("INBOX, Sent, Archive, Junk and Trash");
            assertThat(imap.status("DELETE Sent")).startsWith("a NO [CANNOT]");
            assertThat(imap.status("RENAME INBOX Old")).startsWith("a NO [CANNOT]");
            assertThat(imap.status("SELECT Drafts")).startsWith("a NO [NONEXISTENT]");
            assertThat(imap.status("FETCH 1 UID")).isEqualTo("a BAD Select a folder first.");
        }
    }

    @Test
    void seenIsTheApisReadBothWays() throws IOException {
        String email = "/v1/email/" + inbox.fill(1).get(0);
        try (Imap imap = inbox.open()) {
            assertThat(imap.ok("FETCH 1 BODY.PEEK[TEXT]<1.3>")).containsExactly("* 1 FETCH (BODY[TEXT]<1> {3}\r\nell)");
            inbox.api().get(email).then().body("read", equalTo(false));

            assertThat(imap.ok("FETCH 1 BODY[1]"))
                    .containsExactly("* 1 FETCH (FLAGS (\\Seen) BODY[1] {8}\r\nHello.\r\n)");
            inbox.api().get(email).then().body("read", equalTo(true));

            inbox.api().patch(email, Map.of("read", false)).then().statusCode(200);
            assertThat(imap.ok("NOOP")).containsExactly("* 1 FETCH (UID 1 FLAGS ())");

            imap.ok("EXAMINE INBOX");
            imap.ok("FETCH 1 RFC822");
            assertThat(imap.status("STORE 1 +FLAGS \\Seen")).startsWith("a NO");
            inbox.api().get(email).then().body("read", equalTo(false));

            inbox.api().patch(email, Map.of("read", true)).then().statusCode(200);
            assertThat(imap.ok("FETCH 1 FLAGS")).containsExactly("* 1 FETCH (FLAGS (\\Seen))");
        }
    }

    @Test
    void aDeletedMessageKeepsItsNumberUntilExpungeMayBeSentAndUidsNeverMove() throws IOException {
        List<String> ids = inbox.fill(4);
        try (Imap imap = inbox.open()) {
            List<String> validity = imap.ok("STATUS INBOX (UIDVALIDITY)");
            inbox.api().delete("/v1/email/" + ids.get(1));
            inbox.api().delete("/v1/email/" + ids.get(3));

            assertThat(imap.ok("SEARCH ALL")).containsExactly("* SEARCH 1 3");
            assertThat(imap.ok("FETCH 3 UID")).containsExactly("* 3 FETCH (UID 3)");
            assertThat(imap.ask("FETCH 2 ENVELOPE")).singleElement().asString().startsWith("a NO [EXPUNGEISSUED]");
            assertThat(imap.ok("STORE 1:2 +FLAGS.SILENT ($Work)")).isEmpty();
            assertThat(imap.ok("NOOP")).containsExactly("* 2 EXPUNGE", "* 3 EXPUNGE");
            assertThat(imap.status("FETCH 3 UID")).startsWith("a BAD");

            inbox.mailyard().send(inbox.address(), Mails.titled("Fifth"));
            inbox.ids(3);
            imap.ok("SELECT INBOX");
            assertThat(imap.ok("UID FETCH 1:* FLAGS"))
                    .containsExactly(
                            "* 1 FETCH (UID 1 FLAGS ($Work))",
                            "* 2 FETCH (UID 3 FLAGS ())",
                            "* 3 FETCH (UID 5 FLAGS ())");
            assertThat(imap.ok("UID FETCH 9:* UID")).containsExactly("* 3 FETCH (UID 5)");
            assertThat(imap.ok("STATUS INBOX (UIDVALIDITY)")).isEqualTo(validity);
        }
    }

    @Test
    void pipelinedDownloadsComeWholeAndInOrderToAClientThatReadsLate() throws IOException {
        String id = inbox.fill(Mails.withFile(Mails.noise(3 << 20))).get(0);
        String raw = new String(inbox.raw(id), ISO_8859_1);
        try (Imap slow = inbox.open();
                Imap other = inbox.open()) {
            slow.write("b FETCH 1 BODY.PEEK[]\r\n".repeat(4) + "c NOOP\r\n");
            other.ok("FETCH 1 BODYSTRUCTURE");

            for (int i = 0; i < 4; i++) {
                assertThat(slow.read().equals("* 1 FETCH (BODY[] {" + raw.length() + "}\r\n" + raw + ")"))
                        .isTrue();
                assertThat(slow.read()).startsWith("b OK");
            }
            assertThat(slow.read()).startsWith("c OK");
        }
    }

    @Test
    void everySearchKeyFindsItsMessages() throws IOException {
        try (Imap imap = inbox.open()) {
            imap.ok("APPEND INBOX (\\Seen \\Answered $Work) \"01-Feb-2025 10:00:00 +0000\" "
                    + Imap.literal(Mails.crlf("""
                    From: Ada <ada@one.test>
                    To: bob@two.test
                    Date: Fri, 31 Jan 2025 23:30:00 -0800
                    Subject: =?utf-8?q?Gr=C3=BC=C3=9Fe?=

                    Apples.
                    """)));
            imap.ok("APPEND INBOX (\\Flagged \\Draft \\Deleted) \"03-Feb-2025 10:00:00 +0000\" "
                    + Imap.literal(Mails.crlf("""
                    From: bob@two.test
                    Cc: cy@three.test
                    Bcc: di@four.test
                    X-Mark: on
                    Date: Mon, 3 Feb 2025 09:00:00 +0000

                    """ + "Pears.\n".repeat(100))));
            Map<String, String> keysByResult = Map.of(
                    " 1",
                    "SEEN;ANSWERED;KEYWORD $work;UNFLAGGED;UNDRAFT;UNDELETED;FROM ADA;TO bob;BODY apples;SMALLER 500;"
                            + "BEFORE 3-Feb-2025;ON 1-Feb-2025;SENTON 31-Jan-2025;SENTBEFORE 1-Feb-2025;UID 1;NOT 2;"
                            + "CHARSET utf-8 SUBJECT " + Imap.literal("grüße"),
                    " 2",
                    "UNSEEN;UNANSWERED;UNKEYWORD $Work;FLAGGED;DRAFT;DELETED;CC cy@;BCC di@;HEADER X-Mark \"\";*;"
                            + "LARGER 500;SINCE 3-Feb-2025;SENTSINCE \"1-Feb-2025\";(TEXT bob NOT BODY apples)",
                    " 1 2",
                    "ALL;OLD;TEXT two.test;OR SEEN BODY pears",
                    "",
                    "NEW;RECENT;BODY ada;SEEN FLAGGED;3:9");

            for (var keys : keysByResult.entrySet()) {
                for (String key : keys.getValue().split(";", -1)) {
                    assertThat(imap.ok("SEARCH " + key)).as(key).containsExactly("* SEARCH" + keys.getKey());
                }
            }
            assertThat(imap.status("SEARCH CHARSET KOI8-R ALL")).startsWith("a NO [BADCHARSET");
        }
    }
}
