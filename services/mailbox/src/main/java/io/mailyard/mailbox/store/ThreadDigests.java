package io.mailyard.mailbox.store;

import io.mailyard.async.Unis;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.model.Texts;
import io.mailyard.model.UniqueIds;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.ThreadDigest;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;

/** What a thread's emails have together. */
public final class ThreadDigests {
    static final int MOST = 100;

    /** Of the stored contents that one query reads. Only a page of very large threads needs a second. */
    private static final long STEP_BYTES = 16 << 20;

    private ThreadDigests() {}

    /** Two queries for all the threads: one sums them up, and one reads the emails that have attachments. */
    public static Uni<List<ThreadSummary>> addTo(
            SqlExecutor database, Selection selection, List<ThreadSummary> threads) {
        return addTo(database, selection, threads, STEP_BYTES);
    }

    static Uni<List<ThreadSummary>> addTo(
            SqlExecutor database, Selection selection, List<ThreadSummary> threads, long stepBytes) {
        if (threads.isEmpty()) {
            return Uni.createFrom().item(threads);
        }
        Map<UUID, ThreadSummary.Builder> byEmail = new LinkedHashMap<>();
        return sums(selection, threads).list(database, row -> row).chain(rows -> {
            List<ThreadSummary.Builder> summed = new ArrayList<>();
            List<List<UUID>> steps = new ArrayList<>(List.of(new ArrayList<>()));
            long bytes = 0;
            for (Row row : rows) {
                ThreadSummary thread = threads.get(summed.size());
                ThreadSummary.Builder builder = thread.toBuilder().setDigest(digestOf(row, thread));
                summed.add(builder);
                if (bytes > stepBytes) {
                    steps.add(new ArrayList<>());
                    bytes = 0;
                }
                bytes += row.getLong("bytes");
                for (UUID id : row.getArrayOfUUIDs("to_read")) {
                    byEmail.put(id, builder);
                    steps.get(steps.size() - 1).add(id);
                }
            }
            return Unis.inTurn(steps, ids -> read(database, ids, byEmail))
                    .map(read ->
                            summed.stream().map(ThreadSummary.Builder::build).toList());
        });
    }

    private static Sql sums(Selection selection, List<ThreadSummary> threads) {
        Sql emails = Sql.of("from mailbox.emails where thread_id = thread and ?", selection.filter());
        return Sql.of(
                        "select sums.*, files.* from unnest(?::uuid[], ?::uuid[]) with ordinality as page (thread, latest, rank),",
                        Sql.uuids(threads, thread -> UUID.fromString(thread.getId())),
                        Sql.uuids(
                                threads,
                                thread -> UUID.fromString(thread.getLatest().getId())))
                .add("lateral (with member as (select position, size, outgoing, from_name, from_email,")
                .add(Condition.ALL_LABELS + " as labels, " + Condition.ADDRESSEES + " as addressees ?)", emails)
                .add("select coalesce(sum(size), 0)::bigint as size,")
                .add("coalesce(max(position) filter (where not outgoing), 0) as received,")
                .add("coalesce(max(position) filter (where outgoing), 0) as sent,")
                .add(each("labels") + " as labels, " + each("addressees") + " as recipients,")
                .add(senders("from_name") + " as names, " + senders("from_email") + " as senders from member) sums,")
                .add(
                        "lateral (select coalesce(array_agg(id), '{}') as to_read, coalesce(sum(octet_length(content)), 0)::bigint as bytes")
                .add("from (select id, " + EmailColumns.CONTENT + " ? and (has_attachments or id = latest)", emails)
                .add("order by position desc limit ?) newest) files order by rank", MOST);
    }

    private static ThreadDigest.Builder digestOf(Row row, ThreadSummary thread) {
        return ThreadDigest.newBuilder()
                .setSize(row.getLong("size"))
                .setLastReceived(row.getLong("received"))
                .setLastSent(row.getLong("sent"))
                .addAllLabels(Rows.texts(row, "labels"))
                .addAllRecipients(Rows.texts(row, "recipients"))
                .addAllSenders(named(row.getArrayOfStrings("names"), row.getArrayOfStrings("senders")))
                .setLastUniqueMessageId(UniqueIds.ofMessage(thread.getLatest().getId(), ""));
    }

    private static Uni<List<ThreadDigest.Builder>> read(
            SqlExecutor database, List<UUID> ids, Map<UUID, ThreadSummary.Builder> threads) {
        return Sql.of(
                        "select " + EmailColumns.EMAIL.names
                                + " from mailbox.emails where id = any(?) order by position",
                        Sql.uuids(ids))
                .list(database, row -> {
                    ThreadSummary.Builder thread = Objects.requireNonNull(threads.get(row.getUUID("id")));
                    return add(EmailColumns.email(row), thread.getLatest().getId(), thread.getDigestBuilder());
                });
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
