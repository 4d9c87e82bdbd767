package io.mailyard.mailbox.store;

import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.Verdicts;
import io.mailyard.proto.mailbox.FolderMessage;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;

/** Some of the messages of a folder that can be read. Every list is in the order of the UIDs, which are unsigned. */
public final class FolderMessages {
    /** It is stored as the email's {@code read}. */
    public static final String SEEN = "\\Seen";

    private static final String COLUMNS = "uid, email_id, size, position, internal_date, read, flags";

    /** The digest is of all UIDs and flags. */
    public record Totals(int messages, int unseen, long digest) {}

    /** All that it takes to file a message: its bytes, and the flags and date that it gets. */
    public record Whole(Raw raw, FolderMessage message, boolean outgoing, String envelopeFrom, Verdicts verdicts) {}

    private final Sql from;

    private FolderMessages(Sql from) {
        this.from = from;
    }

    public static FolderMessages of(MailFolder folder) {
        return new FolderMessages(Sql.of("from mailbox.folder_messages join mailbox.emails on id = email_id")
                .add("where ? and uid is not null and " + Selection.LIVE, folder.rows()));
    }

    /** Writes each message's flags and date. A flag holds no space. */
    public static Uni<Integer> write(SqlExecutor database, List<FolderMessage> messages) {
        Object flags = Sql.texts(messages.stream()
                .map(message -> String.join(" ", message.getFlagsList()))
                .toList());
        Object dates = messages.stream()
                .map(message -> Times.fromProto(message.getInternalDate()).atOffset(ZoneOffset.UTC))
                .toArray(OffsetDateTime[]::new);
        return Sql.of("""
                with given (id, flags, date) as (select * from unnest(?::uuid[], ?::text[], ?::timestamptz[])),
                parsed as (select id, string_to_array(flags, ' ') as flags, date from given),
                marked as (
                    update mailbox.emails set read = not read from parsed
                    where emails.id = parsed.id and read <> ('\\Seen' = any(flags)))
                update mailbox.folder_messages set flags = array_remove(parsed.flags, '\\Seen'), internal_date = date
                from parsed where email_id = id""", Sql.uuids(messages, FolderMessages::idOf), flags, dates)
                .update(database);
    }

    public static UUID idOf(FolderMessage message) {
        return UUID.fromString(message.getEmailId());
    }

    public FolderMessages withUids(List<Integer> uids) {
        return and("uid = any(?)", uids.stream().map(Integer::toUnsignedLong).toArray(Long[]::new));
    }

    public FolderMessages withIds(List<UUID> ids) {
        return and("id = any(?)", Sql.uuids(ids));
    }

    public FolderMessages above(int uid) {
        return and("uid > ?", Integer.toUnsignedLong(uid));
    }

    public FolderMessages below(int uid) {
        return and("uid < ?", Integer.toUnsignedLong(uid));
    }

    public FolderMessages flagged(String flag) {
        return and("? = any(flags)", flag);
    }

    /** Those whose direction lets them be in that folder. */
    public FolderMessages fitting(MailFolder folder) {
        return folder.label() != null ? this : and("outgoing = ?", folder.outgoing());
    }

    public Uni<Totals> totals(SqlExecutor database) {
        return Sql.of("select count(*)::int, (count(*) filter (where not read))::int,")
                .add("coalesce(bit_xor(hashtextextended(read || flags::text, uid)), 0) ?", from)
                .single(database, row -> new Totals(row.getInteger(0), row.getInteger(1), row.getLong(2)));
    }

    public Uni<List<FolderMessage>> list(SqlExecutor database, int most) {
        return Sql.of("select " + COLUMNS + " ? order by uid limit ?", from, most)
                .list(database, FolderMessages::message);
    }

    public Uni<List<FolderMessage>> lock(Transaction transaction) {
        return Sql.of("select * from (select " + COLUMNS + " ?", from)
                .add("order by id for no key update of emails, folder_messages) locked order by uid")
                .list(transaction, FolderMessages::message);
    }

    public Uni<List<Whole>> whole(SqlExecutor database) {
        return Sql.of("select " + COLUMNS + ", " + EmailColumns.RAW_OR_KEY)
                .add(", outgoing, envelope_from, verdicts ? order by uid", from)
                .list(
                        database,
                        row -> new Whole(
                                EmailColumns.raw(row),
                                message(row),
                                row.getBoolean("outgoing"),
                                row.getString("envelope_from"),
                                Rows.message(row, "verdicts", Verdicts.parser())));
    }

    private FolderMessages and(String condition, Object value) {
        return new FolderMessages(Sql.of("? and " + condition, from, value));
    }

    private static FolderMessage message(Row row) {
        Instant given = Rows.timeOrNull(row, "internal_date");
        FolderMessage.Builder message = FolderMessage.newBuilder()
                .setUid(row.getLong("uid").intValue())
                .setEmailId(row.getUUID("email_id").toString())
                .setSize(row.getLong("size"))
                .setInternalDate(Times.toProto(given == null ? Times.ofPosition(row.getLong("position")) : given))
                .addAllFlags(Rows.texts(row, "flags"));
        return (row.getBoolean("read") ? message.addFlags(SEEN) : message).build();
    }
}
