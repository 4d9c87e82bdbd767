package io.mailyard.tests.imap;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Trash, Junk and Archive are IMAP's view of labels. */
class LabelFoldersIT {
    final Inbox inbox = Inbox.in(Installations.standalone());

    @ParameterizedTest
    @CsvSource({"Trash, trash", "Junk, spam", "Archive, archive"})
    void aMoveIsALabelAndAMoveBackRemovesIt(String folder, String label) throws IOException {
        String id = inbox.fill(2).get(0);
        try (Imap imap = inbox.open()) {
            assertThat(imap.ok("LIST \"\" " + folder).get(0)).contains("\\" + folder);
            assertThat(imap.status("CREATE " + folder)).startsWith("a NO [ALREADYEXISTS]");
            imap.ok("STORE 1 +FLAGS (\\Flagged)");

            assertThat(String.join("|", imap.ok("UID MOVE 1 " + folder)))
                    .matches("\\* OK \\[COPYUID \\d+ 1 1].*\\|\\* 1 EXPUNGE");
            assertThat(labelsOf(id)).contains(label);
            assertThat(imap.ok("SELECT " + folder)).contains("* 1 EXISTS");
            assertThat(imap.ok("FETCH 1 FLAGS")).containsExactly("* 1 FETCH (FLAGS (\\Flagged))");

            assertThat(imap.ok("MOVE 1 INBOX").get(0)).matches("\\* OK \\[COPYUID \\d+ 1 3].*");
            assertThat(labelsOf(id)).doesNotContain(label);
        }
    }

    @Test
    void aLabelFromTheApiMovesTheMessageAndAnExpungeThereDeletesIt() throws IOException {
        String id = inbox.fill(1).get(0);
        try (Imap imap = inbox.open()) {
            inbox.api()
                    .patch("/v1/email/" + id, Map.of("add_labels", List.of("trash")))
                    .then()
                    .statusCode(200);

            assertThat(imap.ok("NOOP")).containsExactly("* 1 EXPUNGE");
            assertThat(imap.ok("SELECT Trash")).contains("* 1 EXISTS");
            imap.ok("STORE 1 +FLAGS (\\Deleted)");
            imap.ok("EXPUNGE");
        }
        inbox.api().get("/v1/email/" + id).then().statusCode(404);
    }

    @Test
    void aClientWithoutMoveCopiesAndAppends() throws IOException {
        inbox.fill(1);
        try (Imap imap = inbox.open()) {
            assertThat(imap.status("COPY 1 Trash")).matches("a OK \\[COPYUID \\d+ 1 1].*");
            imap.ok("APPEND Archive " + Imap.literal(Mails.titled("Old")));

            for (String folder : List.of("INBOX", "Trash", "Archive")) {
                assertThat(imap.ok("STATUS " + folder + " (MESSAGES)"))
                        .containsExactly("* STATUS " + folder + " (MESSAGES 1)");
            }
        }
    }

    @Test
    void appendedMailHasItsHeadersDate() throws IOException {
        try (Imap imap = inbox.open()) {
            imap.ok("APPEND INBOX "
                    + Imap.literal("Date: Mon, 1 Mar 2021 10:00:00 +0100\r\nSubject: Old\r\n\r\nHi\r\n"));
        }

        assertThat(inbox.api()
                        .get("/v1/me/search?q=before:2022-01-01")
                        .jsonPath()
                        .getString("emails[0].date"))
                .startsWith("2021-03-01T09:00:00");
    }

    private List<String> labelsOf(String id) {
        return inbox.api().get("/v1/email/" + id).jsonPath().getList("labels");
    }
}
