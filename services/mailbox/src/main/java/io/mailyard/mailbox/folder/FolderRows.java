package io.mailyard.mailbox.folder;

import io.mailyard.database.Sql;
import io.mailyard.platform.Times;
import io.mailyard.proto.mailbox.FolderMessage;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.SqlClient;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;

/** Reads and writes a message's place in its folder. */
final class FolderRows {
    static final String MESSAGE = "uid, email_id, size, position, internal_date, read, flags";

    private FolderRows() {}

    static FolderMessage message(Row row) {
        OffsetDateTime given = row.getOffsetDateTime("internal_date");
        FolderMessage.Builder message = FolderMessage.newBuilder()
                .setUid(row.getLong("uid").intValue())
                .setEmailId(row.getUUID("email_id").toString())
                .setSize(row.getLong("size"))
                .setInternalDate(
                        Times.toProto(given == null ? Times.ofPosition(row.getLong("position")) : given.toInstant()))
                .addAllFlags(List.of(row.getArrayOfStrings("flags")));
        return (row.getBoolean("read") ? message.addFlags(Flags.SEEN) : message).build();
    }

    /** Writes each message's flags and date. A flag holds no space. */
    static Uni<Integer> write(SqlClient client, List<FolderMessage> messages) {
        return Sql.of(
                        """
                        with given (id, flags, date) as (select * from unnest(?::uuid[], ?::text[], ?::timestamptz[])),
                        parsed as (select id, string_to_array(flags, ' ') as flags, date from given),
                        marked as (
                            update mailbox.emails set read = not read from parsed
                            where emails.id = parsed.id and read <> ('\\Seen' = any(flags)))
                        update mailbox.folder_messages
                        set flags = array_remove(parsed.flags, '\\Seen'), internal_date = date
                        from parsed where email_id = id""",
                        messages.stream()
                                .map(message -> UUID.fromString(message.getEmailId()))
                                .toArray(UUID[]::new),
                        messages.stream()
                                .map(message -> String.join(" ", message.getFlagsList()))
                                .toArray(String[]::new),
                        messages.stream()
                                .map(message -> Times.fromProto(message.getInternalDate())
                                        .atOffset(ZoneOffset.UTC))
                                .toArray(OffsetDateTime[]::new))
                .update(client);
    }
}
