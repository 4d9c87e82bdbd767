package io.mailyard.mailbox.inbox;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Selection;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.mailbox.thread.Member;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.UniqueIds;
import io.mailyard.proto.mail.EmailContent;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.SqlClient;
import java.util.Optional;
import java.util.UUID;

/** Finds a mailbox's email by its unique Message-ID. */
final class Messages {
    private Messages() {}

    static Uni<UUID> find(SqlClient database, Selection mailbox, String messageId) {
        Optional<UUID> named = UniqueIds.emailOf(messageId);
        Sql select = Sql.of("select " + EmailRows.EMAIL + " from mailbox.emails where ? and", mailbox.condition());
        if (named.isPresent()) {
            select.add("id = ?", named.get());
        } else {
            EmailContent ids = EmailContent.newBuilder().setMessageId(messageId).build();
            UUID key =
                    Member.of(Ids.next(), mailbox.owner(), "", ids).firstKey().orElseThrow(Messages::unknown);
            select.add("id = any(array(select email_id from mailbox.thread_keys where key = ?))", key)
                    .add("and thread_keys[1] = ? and not repeated order by position limit 1", key);
        }
        // An email with no Message-ID of its own has its parent's for a first key.
        return select.first(database, EmailRows::email)
                .map(found -> found.filter(email ->
                                named.isPresent() || email.getUniqueMessageId().equals(messageId))
                        .map(email -> UUID.fromString(email.getSummary().getId()))
                        .orElseThrow(Messages::unknown));
    }

    private static Refusal unknown() {
        return Ids.unknown("message");
    }
}
