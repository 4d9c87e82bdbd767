package io.mailyard.database.replay;

import io.mailyard.database.Database;
import io.mailyard.database.DatabaseFailure;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.kafka.Topic;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;

/**
 * A schema's record of how far it holds each Kafka partition. An offset is written after the commits that it stands for,
 * and to the same server. A standby or a backup has the commits up to some point, so it has all that its own offsets claim.
 */
public record StoredOffsets(String schema, Database database) {
    /** The records that wait to be checked or replayed. */
    public Uni<Long> unsettled() {
        return Sql.of("select coalesce(sum(end_offset - first_offset), 0)::bigint from " + gapsTable())
                .single(database, row -> row.getLong(0));
    }

    /** False while the database may lack records that Kafka counts as done. */
    public Uni<Boolean> isWhole() {
        return Sql.of("select ?", whole()).single(database, row -> row.getBoolean(0));
    }

    /** The same, as a condition. */
    public Sql whole() {
        return Sql.of("not exists (select from " + gapsTable() + ")")
                .add("and not exists (select from " + offsetsTable() + " where not " + writtenHere() + ")");
    }

    /** For reads that decide what is lost. A former primary would still have it all, but it refuses this lock. */
    public <T> Uni<T> onPrimary(Function<Transaction, Uni<T>> read) {
        return database.transaction(
                transaction -> Sql.of("select from " + offsetsTable() + " where false for key share")
                        .update(transaction)
                        .chain(() -> read.apply(transaction)));
    }

    /** Offsets that another server wrote stay as they are, for {@link #openGaps}. */
    Uni<Integer> advance(Topic topic, String topicId, Map<TopicPartition, Long> committed) {
        // Of a topic that was made since another server wrote, this database may have nothing.
        // It may also have fewer partitions.
        return Sql.of(
                        "with fewer as (delete from " + offsetsTable() + " where topic = ? and partition >= ?)",
                        topic.topicName(),
                        committed.size())
                .add("update " + offsetsTable() + " set topic_id = ?, next_offset = 0", topicId)
                .add(
                        "where topic = ? and partition < ? and topic_id <> ? and not " + writtenHere(),
                        topic.topicName(),
                        committed.size(),
                        topicId)
                .update(database)
                .chain(() -> write(topic, topicId, committed));
    }

    private Uni<Integer> write(Topic topic, String topicId, Map<TopicPartition, Long> committed) {
        return Sql.of("insert into " + offsetsTable() + " as stored")
                .add(
                        "select ?::text, partition, ?::text, next, " + here() + " from ?",
                        topic.topicName(),
                        topicId,
                        rowsOf(committed))
                .add(
                        "on conflict (topic, partition) do update set (topic_id, next_offset, server_started, table_oid) =")
                .add("(excluded.topic_id, excluded.next_offset, excluded.server_started, excluded.table_oid)")
                .add("where (stored.topic_id, stored.next_offset) <> (excluded.topic_id, excluded.next_offset)")
                .add("and (stored.server_started, stored.table_oid) = (" + here() + ")")
                .update(database);
    }

    /** When this server started, if the topic's offsets were written to another. */
    Uni<Optional<Instant>> newServer(Topic topic) {
        return Sql.of("select pg_postmaster_start_time() from " + offsetsTable())
                .add("where topic = ? and not " + writtenHere() + " limit 1", topic.topicName())
                .first(database, row -> row.getOffsetDateTime(0).toInstant());
    }

    /** Whether this server followed a primary since it started. One that was restored from a backup did not. */
    Uni<Boolean> wasStandby() {
        return Sql.of("select pg_last_wal_receive_lsn() is not null")
                .single(database, row -> row.getBoolean(0))
                // Some managed servers have no such function.
                .onFailure(failure -> DatabaseFailure.of(failure) != DatabaseFailure.OUTAGE)
                .recoverWithItem(false);
    }

    /** The ends must have been read after the new server was seen, so that they cover all that the old one took. */
    Uni<Integer> openGaps(Topic topic, Map<TopicPartition, Long> ends, Instant server, boolean wasStandby) {
        return Sql.of(
                        "with old as (select stored.*, next from " + offsetsTable()
                                + " stored join ? using (partition)",
                        rowsOf(ends))
                .add("where topic = ? and not " + writtenHere(), topic.topicName())
                .add("and pg_postmaster_start_time() = ? for update of stored),", server)
                .add("moved as (update " + offsetsTable()
                        + " stored set (next_offset, server_started, table_oid) = (old.next, " + here() + ")")
                .add("from old where (stored.topic, stored.partition) = (old.topic, old.partition))")
                .add("insert into " + gapsTable() + " (topic, partition, topic_id, first_offset, end_offset, cause)")
                .add("select topic, partition, topic_id, next_offset, next,")
                // A dump that is restored makes the table anew, also on a server that once was a standby.
                .add(
                        "case when ? and table_oid = " + tableOid() + " then ? else ? end",
                        wasStandby,
                        Gap.Cause.FAILOVER.word(),
                        Gap.Cause.RESTART.word())
                .add("from old where next_offset < next")
                .update(database);
    }

    Uni<List<Gap>> gaps() {
        return Sql.of("select * from " + gapsTable() + " order by id")
                .list(
                        database,
                        row -> new Gap(
                                row.getLong("id"),
                                new TopicPartition(row.getString("topic"), row.getInteger("partition")),
                                row.getString("topic_id"),
                                row.getLong("first_offset"),
                                row.getLong("end_offset"),
                                Gap.Cause.valueOf(row.getString("cause").toUpperCase(Locale.ROOT))));
    }

    /** Gives false if the server has changed again, which may have lost what was just replayed. */
    Uni<Boolean> narrow(Gap gap, long first) {
        return Sql.of(
                        "update " + gapsTable() + " set first_offset = greatest(first_offset, ?) where id = ?",
                        first,
                        gap.id())
                .add("and not exists (select from " + offsetsTable() + " where not " + writtenHere() + ")")
                .update(database)
                .map(rows -> rows == 1);
    }

    /** The other topics' gaps follow this one's fate. */
    Uni<Integer> markRestored(Gap gap) {
        return Sql.of("update " + gapsTable() + " set cause = ?", Gap.Cause.RESTORE.word())
                .add(
                        "where id = ? or (cause = ? and topic <> ?)",
                        gap.id(),
                        Gap.Cause.RESTART.word(),
                        gap.partition().topic())
                .update(database);
    }

    Uni<Integer> close(Gap gap) {
        return Sql.of("delete from " + gapsTable() + " where id = ?", gap.id()).update(database);
    }

    private static Sql rowsOf(Map<TopicPartition, Long> offsets) {
        List<Map.Entry<TopicPartition, Long>> rows = offsets.entrySet().stream()
                .sorted(Comparator.comparingInt(row -> row.getKey().partition()))
                .toList();
        Object partitions = rows.stream().map(row -> row.getKey().partition()).toArray(Integer[]::new);
        Object values = rows.stream().map(Map.Entry::getValue).toArray(Long[]::new);
        return Sql.of("unnest(?::int[], ?::bigint[]) as given (partition, next)", partitions, values);
    }

    private String writtenHere() {
        return "((server_started, table_oid) = (" + here() + "))";
    }

    private String here() {
        return "pg_postmaster_start_time(), " + tableOid();
    }

    private String tableOid() {
        return "'" + offsetsTable() + "'::regclass::oid::bigint";
    }

    private String offsetsTable() {
        return schema + ".stored_offsets";
    }

    private String gapsTable() {
        return schema + ".offset_gaps";
    }
}
