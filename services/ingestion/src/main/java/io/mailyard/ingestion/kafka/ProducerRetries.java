package io.mailyard.ingestion.kafka;

import io.smallrye.reactive.messaging.ClientCustomizer;
import jakarta.inject.Singleton;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.eclipse.microprofile.config.Config;

/**
 * A channel's {@code retries} sets both SmallRye's retries and the producer's. SmallRye's would send a mail after its
 * 451, so the channel turns them off. This gives the producer its own back: they are idempotent, and end in time.
 */
@Singleton
final class ProducerRetries implements ClientCustomizer<Map<String, Object>> {
    @Override
    public Map<String, Object> customize(String channel, Config channelConfig, Map<String, Object> producer) {
        if (channel.equals(KafkaAcceptedTopic.CHANNEL)) {
            producer.put(ProducerConfig.RETRIES_CONFIG, Integer.toString(Integer.MAX_VALUE));
        }
        return producer;
    }
}
