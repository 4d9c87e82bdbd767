package io.mailyard.kafka;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;

/** How topics are made. A topic that exists is left as it is. */
@Singleton
public record TopicSettings(int partitions, int replicas) {
    /** Kafka deletes whole segments, so a record can outstay its topic's retention by this much. */
    static final Duration SEGMENT_AGE = Duration.ofHours(1);

    @Inject
    public TopicSettings(Settings settings) {
        this(settings.count("MAILYARD_KAFKA_PARTITIONS", "12"), settings.count("MAILYARD_KAFKA_REPLICAS", "3"));
    }

    NewTopic describe(Topic topic) {
        Map<String, String> config = new HashMap<>();
        config.put(
                TopicConfig.RETENTION_MS_CONFIG, Long.toString(topic.retention().toMillis()));
        config.put(TopicConfig.SEGMENT_MS_CONFIG, Long.toString(SEGMENT_AGE.toMillis()));
        config.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, replicas == 1 ? "1" : "2");
        // With no second copy in another machine's memory, an acknowledgement must mean "on disk".
        if (replicas == 1) {
            config.put(TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG, "1");
        }
        return new NewTopic(topic.topicName(), partitions, (short) replicas).configs(config);
    }
}
