package io.mailyard.database.replay;

import java.util.Locale;
import org.apache.kafka.common.TopicPartition;

/** Offsets of one partition that Kafka counts as done, and that the database may lack. The end is not among them. */
record Gap(long id, TopicPartition partition, String topicId, long first, long end, Cause cause) {
    enum Cause {
        /** The server is not the one that was written to. Most often it has only restarted, and lacks nothing. */
        RESTART,
        /** That server does lack records, and was no standby. */
        RESTORE,
        /** A standby was promoted. */
        FAILOVER;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
