package io.mailyard.tests.invariants;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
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
