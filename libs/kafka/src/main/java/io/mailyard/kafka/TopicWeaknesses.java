package io.mailyard.kafka;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.TopicConfig;

/** How a topic that somebody else made could lose records that Kafka has acknowledged. */
final class TopicWeaknesses {
    private TopicWeaknesses() {}

    /** Each is a sentence that says what to change. */
    static List<String> of(int replicas, Config config, TopicSettings wanted) {
        List<String> found = new ArrayList<>();
        if (replicas < wanted.replicas()) {
            found.add(
                    "It has " + replicas + " of the " + wanted.replicas()
                            + " replicas that MAILYARD_KAFKA_REPLICAS asks for: add replicas with kafka-reassign-partitions.sh.");
        }
        if (replicas > 1 && is(config, TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, "1")) {
            found.add("A write needs only one replica: set min.insync.replicas=2.");
        }
        if (replicas == 1 && is(config, TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG, "(?!1$).*")) {
            found.add("Its only replica is not synced to disk: set flush.messages=1.");
        }
        if (replicas > 1 && is(config, TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG, "true")) {
            found.add("A replica that is behind may become its leader: set unclean.leader.election.enable=false.");
        }
        if (is(config, TopicConfig.CLEANUP_POLICY_CONFIG, ".*compact.*")) {
            found.add("It keeps only the latest record of each key: set cleanup.policy=delete.");
        }
        return found;
    }

    // Some providers do not show every setting.
    private static boolean is(Config config, String name, String pattern) {
        ConfigEntry entry = config.get(name);
        return entry != null && entry.value() != null && entry.value().matches(pattern);
    }
}
