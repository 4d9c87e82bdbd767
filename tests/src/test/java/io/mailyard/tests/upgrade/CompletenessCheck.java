package io.mailyard.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Kafka;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;

/** Refuses a set that leaves a table, a column or a topic out, so that a new one cannot be forgotten. */
final class CompletenessCheck {
    /** Columns that may be empty, each with its reason. */
    private static final Map<String, String> EXCUSED = Map.of(
            "mailbox.tombstones.blob_key", "The sweeper clears it within two seconds, and no lock keeps the blob");

    private CompletenessCheck() {}

    /** Every column must have, in some row, a value that is not null, false, zero or empty. So no table is empty. */
    static void assertNoColumnIsEmpty(Connection connection) throws SQLException {
        List<String> empty = new ArrayList<>();
        try (var listing = connection.createStatement();
                var probe = connection.createStatement()) {
            var columns = listing.executeQuery("""
                    select table_schema || '.' || table_name, column_name from information_schema.columns
                    where table_schema not in ('pg_catalog', 'information_schema') and table_name <> 'flyway_schema_history'""");
            while (columns.next()) {
                String table = columns.getString(1);
                String column = columns.getString(2);
                String used = "select from %s where \"%s\"::text not in ('', 'false', '0', '{}', '\\x')"
                        .formatted(table, column);
                if (!probe.executeQuery(used).next()) {
                    empty.add(table + "." + column);
                }
            }
        }
        assertThat(empty).as("columns that the set leaves empty").isSubsetOf(EXCUSED.keySet());
    }

    static Set<String> topics(Kafka kafka) throws Exception {
        try (var admin = admin(kafka)) {
            return admin.listTopics().names().get();
        }
    }

    static void assertEachTopicHasUnreadRecords(Kafka kafka) throws Exception {
        Set<String> behind = new HashSet<>();
        try (var admin = admin(kafka)) {
            for (var group : admin.listGroups().all().get()) {
                var read = admin.listConsumerGroupOffsets(group.groupId())
                        .partitionsToOffsetAndMetadata()
                        .get();
                for (var partition : read.keySet()) {
                    var end = admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                            .partitionResult(partition)
                            .get();
                    if (read.get(partition).offset() < end.offset()) {
                        behind.add(partition.topic());
                    }
                }
            }
        }
        assertThat(behind).as("topics with unread records").isEqualTo(topics(kafka));
    }

    private static Admin admin(Kafka kafka) {
        return Admin.create(Map.of("bootstrap.servers", kafka.servers()));
    }
}
