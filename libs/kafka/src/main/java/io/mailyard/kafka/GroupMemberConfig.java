package io.mailyard.kafka;

import io.mailyard.settings.Settings;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;

/** For channels whose replicas share a group: {@code kafka-configuration=group-member}. */
final class GroupMemberConfig {
    @Produces
    @Singleton
    @Identifier("group-member")
    Map<String, Object> groupMember(Settings settings) {
        Map<String, Object> config = new HashMap<>();
        // A killed replica's partitions stand still for this long, unless it comes back under the same name.
        config.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 6_000);
        config.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000);
        settings.optional("MAILYARD_INSTANCE")
                .ifPresent(name -> config.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, name));
        return config;
    }
}
