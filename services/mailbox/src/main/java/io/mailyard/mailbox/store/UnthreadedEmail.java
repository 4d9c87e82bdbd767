package io.mailyard.mailbox.store;

import io.mailyard.async.Unis;
import io.mailyard.database.ColumnCompression;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.Raw;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;

/** An email that was stored before there were threads. */
public record UnthreadedEmail(UUID id, Owner owner, String address, boolean blocked, EmailContent content, Raw raw) {
    public static Uni<List<UnthreadedEmail>> oldest(SqlExecutor database, int skipped, int most) {
        return Sql.of("select id, address, blocked, " + Owner.COLUMNS + ",")
                .add(EmailColumns.CONTENT + ", " + EmailColumns.RAW_OR_KEY)
                .add(
                        "from mailbox.emails where thread_id is null order by thread_id, position limit ? offset ?",
                        most,
                        skipped)
                .list(
                        database,
                        row -> new UnthreadedEmail(
                                row.getUUID("id"),
                                Owner.of(row),
                                row.getString("address"),
                                row.getBoolean("blocked"),
                                EmailColumns.content(row),
                                EmailColumns.raw(row)));
    }

    /** Gives it its thread, its codes and its place in search, unless another replica has. Its writers must be held. */
    public Uni<Void> complete(
            Transaction transaction, EmailContent reread, EmailContent completed, List<String> codes) {
        ThreadMember member = blocked ? ThreadMember.alone(id) : ThreadMember.of(id, owner, address, reread);
        return Sql.of("select from mailbox.emails where id = ? and thread_id is null for update", id)
                .update(transaction)
                .chain(pending -> pending == 0
                        ? Unis.done()
                        : Threading.place(transaction, List.of(member))
                                .chain(places ->
                                        update(places.get(0), completed, codes).update(transaction))
                                .chain(() -> SearchIndex.queue(transaction, List.of(id))));
    }

    private Sql update(Threading.Place place, EmailContent completed, List<String> codes) {
        return Sql.of("update mailbox.emails set thread_id = ?, repeated = ?,", place.thread(), place.repeated())
                .add("thread_keys = ?, codes = ?,", Sql.uuids(place.keys()), Sql.texts(codes))
                .add("content = ? where id = ?", ColumnCompression.pack(completed.toByteArray()), id);
    }
}
