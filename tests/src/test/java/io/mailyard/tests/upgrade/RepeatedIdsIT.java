package io.mailyard.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** No data set older than the migration that marks repeated Message-IDs has one, so it gets a scratch schema. */
class RepeatedIdsIT {
    static final Path MIGRATIONS = Project.ROOT.resolve("services/mailbox/src/main/resources/db/mailbox");

    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.account("unlimited").newUserToken();

    @Test
    void mailFromBeforeKeepsItsMessageIdUnlessAnEarlierMailOfItsInboxHasIt() throws Exception {
        String one = filledWith("a", "b", "a");
        String other = filledWith("a");

        List<Boolean> repeated = new ArrayList<>();
        try (var connection = mailyard.servers().postgres().connect();
                var statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("create schema scratch; set local search_path = scratch");
            for (int version = 1; version <= 7; version++) {
                statement.execute(migration(version));
            }
            statement.execute("""
                    insert into emails select copy.* from mailbox.emails e, jsonb_populate_record(null::emails, to_jsonb(e) || '{"content": "", "raw": ""}') copy
                    where e.address in ('%s', '%s')
                    """.formatted(one, other));
            statement.execute(migration(8));
            for (var rows = statement.executeQuery("select repeated from emails order by position"); rows.next(); ) {
                repeated.add(rows.getBoolean(1));
            }
            connection.rollback();
        }

        assertThat(repeated).containsExactly(false, false, true, false);
    }

    private String filledWith(String... ids) {
        String address = api.make("/v1/me/mailboxes", Map.of()).get("address");
        for (String id : ids) {
            mailyard.send(address, "Message-ID: <" + id + "@shop.test>\r\n" + Mails.titled(Mails.name()));
        }
        api.follow(address, ids.length);
        return address;
    }

    private static String migration(int version) throws Exception {
        try (var files = Files.newDirectoryStream(MIGRATIONS, "V" + version + "__*")) {
            return Files.readString(files.iterator().next()).replace("mailbox.", "scratch.");
        }
    }
}
