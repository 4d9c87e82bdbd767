package io.mailyard.tests.invariants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Isolated, since adding a constraint locks every other test out of the table of emails. */
@Isolated
class NoMailBlocksAnotherIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.anonymous();
    final String address = Mails.address();

    @Test
    void mailTooDeepToParseIsStoredRawAndFlagged() {
        var mail = new StringBuilder("Subject: Deep\r\n");
        for (int depth = 0; depth < 150; depth++) {
            mail.append("Content-Type: multipart/mixed; boundary=b%dx\r\n\r\n--b%dx\r\n".formatted(depth, depth));
        }

        assertFlaggedAndPassed(mail.toString());
    }

    @Test
    void mailThatPostgresRefusesIsStoredRawAndFlagged() {
        String subject = Mails.name();
        var postgres = mailyard.servers().postgres();
        postgres.run(
                "alter table mailbox.emails add constraint %s check (subject <> '%s')".formatted(subject, subject));
        try {
            assertFlaggedAndPassed(Mails.titled(subject));
        } finally {
            postgres.run("alter table mailbox.emails drop constraint " + subject);
        }
    }

    @Test
    void mailThatCannotBeIndexedKeepsNoOtherFromBeingFound() {
        Api owner = mailyard.account("unlimited").newUserToken();
        String mailbox = owner.make("/v1/me/mailboxes", Map.of()).get("address");
        String word = "w" + Long.toHexString(System.nanoTime());
        var postgres = mailyard.servers().postgres();
        postgres.run("alter table mailbox.search_words add constraint %s check (not words @@ '%s'::tsquery) not valid"
                .formatted(word, word));
        try {
            List.of("Before", word, "After").forEach(subject -> mailyard.send(mailbox, Mails.titled(subject)));
            owner.awaitTotal(mailbox, 3);
            await().until(() -> postgres.number(
                            "select count(*) from mailbox.search_queue join mailbox.emails on id = email_id where address = ?",
                            mailbox)
                    == 0);

            assertThat(owner.read("/v1/me/search?q=hello").findValuesAsText("subject"))
                    .containsExactly("After", "Before");
        } finally {
            postgres.run("alter table mailbox.search_words drop constraint " + word);
        }
    }

    @Test
    void nulCharactersDoNotStopAMail() {
        mailyard.send(address, Mails.from("a\0b <c\0@x.test>", "=?utf-8?q?Nul=00here?="));

        assertThat(api.firstEmail(address).getString("subject"))
                .startsWith("Nul")
                .endsWith("here");
    }

    @Test
    void aRecordThatIsNoMailIsPassedOver() throws Exception {
        mailyard.servers().kafka().write(Kafka.ACCEPTED, address, Mails.noise(100));
        mailyard.servers().kafka().write(Kafka.ACCEPTED, address, null);
        mailyard.send(address, Mails.titled("Next"));

        assertThat(api.subjects(address, 1)).containsExactly("Next");
    }

    private void assertFlaggedAndPassed(String mail) {
        mailyard.send(address, mail);
        mailyard.send(address, Mails.titled("Next"));

        assertThat(api.subjects(address, 2)).hasSize(2).endsWith("Next");
        assertThat(api.firstEmail(address).getString("parse_error")).isNotEmpty();
        assertThat(api.get("/v1/emails/" + api.firstId(address) + "/raw").asString())
                .endsWith(mail);
    }
}
