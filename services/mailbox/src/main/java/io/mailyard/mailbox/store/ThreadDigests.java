package io.mailyard.mailbox.store;

import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.model.Texts;
import io.mailyard.model.UniqueIds;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.ThreadDigest;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/** What a thread's emails have together. */
public final class ThreadDigests {
    static final int MOST = 100;

    private ThreadDigests() {}

    public static Uni<ThreadSummary> addTo(SqlExecutor database, Selection selection, ThreadSummary thread) {
        Sql emails = Sql.of(
                "thread_id = ? and ?",
                UUID.fromString(thread.getId()),
                selection.shown().filter());
        String latest = thread.getLatest().getId();
        return sums(database, emails)
                .map(digest -> digest.setLastUniqueMessageId(UniqueIds.ofMessage(latest, "")))
                .call(digest -> Sql.of(
                                "select * from (select " + EmailColumns.EMAIL.names + " from mailbox.emails where ?",
                                emails)
                        .add(
                                "and (has_attachments or id = ?) order by position desc limit ?) newest order by position",
                                UUID.fromString(latest),
                                MOST)
                        .list(database, row -> add(EmailColumns.email(row), latest, digest)))
                .map(digest -> thread.toBuilder().setDigest(digest).build());
    }

    private static Uni<ThreadDigest.Builder> sums(SqlExecutor database, Sql emails) {
        return Sql.of("with member as (select position, size, outgoing, from_name, from_email,")
                .add(Condition.ALL_LABELS + " as labels, " + Condition.ADDRESSEES + " as addressees")
                .add("from mailbox.emails where ?)", emails)
                .add("select coalesce(sum(size), 0)::bigint as size,")
                .add("coalesce(max(position) filter (where not outgoing), 0) as received,")
                .add("coalesce(max(position) filter (where outgoing), 0) as sent,")
                .add(each("labels") + " as labels, " + each("addressees") + " as recipients,")
                .add(senders("from_name") + " as names, " + senders("from_email") + " as senders from member")
                .single(
                        database,
                        row -> ThreadDigest.newBuilder()
                                .setSize(row.getLong("size"))
                                .setLastReceived(row.getLong("received"))
                                .setLastSent(row.getLong("sent"))
                                .addAllLabels(Rows.texts(row, "labels"))
                                .addAllRecipients(Rows.texts(row, "recipients"))
                                .addAllSenders(
                                        named(row.getArrayOfStrings("names"), row.getArrayOfStrings("senders"))));
    }

    /** The distinct items of an array column, in the order in which they first came. */
    private static String each(String column) {
        return "array(select item from member, unnest(" + column
                + ") with ordinality as items (item, place) group by item"
                + " order by min(array[position, place]) limit " + MOST + ")";
    }

    private static String senders(String column) {
        return "array(select " + column + " from member group by from_name, from_email order by min(position) limit "
                + MOST + ")";
    }

    private static List<String> named(String[] names, String[] addresses) {
        return IntStream.range(0, names.length)
                .mapToObj(i -> Texts.mailbox(names[i], addresses[i]))
                .toList();
    }

    private static ThreadDigest.Builder add(Email email, String latest, ThreadDigest.Builder digest) {
        String id = email.getSummary().getId();
        for (int index = 0;
                index < email.getContent().getAttachmentsCount() && digest.getAttachmentsCount() < MOST;
                index++) {
            digest.addAttachmentsBuilder()
                    .setEmailId(id)
                    .setIndex(index)
                    .setAttachment(email.getContent().getAttachments(index));
        }
        return id.equals(latest) ? digest.setLastUniqueMessageId(email.getUniqueMessageId()) : digest;
    }
}
