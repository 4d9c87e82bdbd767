package io.mailyard.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Mails;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** IMAP's UIDs, flags and dates in both folders, and mail that a client filed. */
final class ImapFolderFixture {
    private static final String MAILBOX = "filer@mailyard.test";
    private static final String FETCH = "FETCH 1:* (UID FLAGS INTERNALDATE RFC822.SIZE)";
    private static final String FILED = SampleAttachments.mailWith("Filed blob", SampleAttachments.LARGE);

    private ImapFolderFixture() {}

    static void make(DataSetFacts facts) {
        facts.newAccount();
        facts.put(
                "password",
                facts.api().make("/v1/inboxes", Map.of("username", "filer")).get("imapPassword"));
        List.of("Expunged", "Flagged", "Also expunged")
                .forEach(subject -> facts.mail().receive(MAILBOX, "", subject));
        // The highest UID is expunged too, so that the next UID does not follow from those that are left.
        String answers = ask(
                facts,
                "SELECT INBOX",
                "STORE 2 +FLAGS (\\Seen \\Flagged \\Answered $Forwarded)",
                "STORE 1,3 +FLAGS (\\Deleted)",
                "EXPUNGE",
                "APPEND INBOX (\\Draft) \"01-Feb-2025 13:00:00 +0100\" " + literal(FILED),
                "APPEND Sent (\\Seen) " + literal(Mails.titled("Filed as sent")),
                "APPEND INBOX (\\Deleted) " + literal(Mails.titled("Highest UID")),
                "NOOP",
                "EXPUNGE");
        assertThat(answers).doesNotContain("b NO", "b BAD");
        facts.put("view", bothFolders(facts)).keepEmails("/v1/inbox/" + MAILBOX + "/emails");
        // A wait leaves filed mail out.
        facts.keepAnswers("/v1/inbox/" + MAILBOX);
    }

    static void check(DataSetFacts facts) {
        assertThat(bothFolders(facts)).isEqualTo(facts.text("view"));
        assertThat(ask(facts, "EXAMINE INBOX", "UID FETCH 4 BODY.PEEK[]")).contains(FILED);
        facts.mail().receive(MAILBOX, "", "New");
        assertThat(ask(facts, "EXAMINE INBOX", "UID SEARCH ALL")).contains("* SEARCH 2 4 6\r\n");
    }

    /** Of an IMAP session's answers: each UIDVALIDITY, and what was fetched. */
    static String view(String answers) {
        return Pattern.compile("UIDVALIDITY \\d+|FETCH \\(.*\\)")
                .matcher(answers)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining("; "));
    }

    private static String bothFolders(DataSetFacts facts) {
        return view(ask(facts, "EXAMINE INBOX", FETCH, "EXAMINE Sent", FETCH));
    }

    private static String ask(DataSetFacts facts, String... commands) {
        return facts.mailyard().askImap(MAILBOX, facts.text("password"), commands);
    }

    private static String literal(String mail) {
        return "{" + mail.length() + "+}\r\n" + mail;
    }
}
