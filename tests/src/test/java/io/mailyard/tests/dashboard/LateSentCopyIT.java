package io.mailyard.tests.dashboard;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Receiver;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Isolated, since it stops the storing of all mail. */
@Isolated
class LateSentCopyIT {
    @Test
    void aReplyShowsThoughItsCopyIsStoredAfterTheSendWasAnswered() throws SQLException {
        Programs.need("chromium");
        Mailyard mailyard = Installations.standalone();
        Api api = mailyard.account("unlimited").session();
        String address = api.make("/v1/me/mailboxes", Map.of()).get("address");
        mailyard.send(address, Mails.from(Mails.address(), "Question"));
        api.follow(address, 1);
        String link = api.make("/v1/auth/links", Map.of()).get("url");

        try (var writer = mailyard.servers().postgres().connect();
                var statement = writer.createStatement()) {
            writer.setAutoCommit(false);
            statement.execute("select * from mailbox.clocks order by stripe for update");
            var resume = new Receiver((exchange, attempt) -> {
                try {
                    writer.commit();
                } catch (SQLException e) {
                    throw new IOException(e);
                }
                exchange.sendResponseHeaders(204, -1);
            });

            Browser.run(mailyard, "late-copy", Map.of("link", link, "resume", resume.url()));
        }
    }
}
