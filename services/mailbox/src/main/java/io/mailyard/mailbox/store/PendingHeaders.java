package io.mailyard.mailbox.store;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.proto.mail.EmailContent;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The emails that an earlier version stored, without the columns for their date and their Message-ID. */
public final class PendingHeaders {
    public record Pending(UUID id, EmailContent content) {}

    public record Fields(UUID id, String messageId, Optional<Instant> date) {}

    private PendingHeaders() {}

    /** In the order of their ids. */
    public static Uni<List<Pending>> after(SqlExecutor database, UUID id, int most) {
        return Sql.of("select id, " + EmailColumns.CONTENT + " from mailbox.emails")
                .add("where header_pending and id > ? order by id limit ?", id, most)
                .list(database, row -> new Pending(row.getUUID("id"), EmailColumns.content(row)));
    }

    /** Passes over the emails that somebody has locked, so it cannot deadlock. They stay pending. */
    public static Uni<Integer> write(SqlExecutor database, List<Fields> emails) {
        Object ids = Sql.uuids(emails, Fields::id);
        return Sql.of("update mailbox.emails set header_pending = false,")
                .add(
                        "message_id = (?::text[])[array_position(?::uuid[], id)],",
                        Sql.texts(emails.stream()
                                .map(email -> MailLog.cut(email.messageId()))
                                .toList()),
                        ids)
                .add(
                        "header_date = (?::timestamptz[])[array_position(?::uuid[], id)]",
                        emails.stream()
                                .map(email -> email.date()
                                        .map(date -> date.atOffset(ZoneOffset.UTC))
                                        .orElse(null))
                                .toArray(OffsetDateTime[]::new),
                        ids)
                .add(
                        "where id = any(array(select id from mailbox.emails where id = any(?) for no key update skip locked))",
                        ids)
                .update(database);
    }
}
