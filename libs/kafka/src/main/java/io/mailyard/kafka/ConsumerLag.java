package io.mailyard.kafka;

import io.mailyard.telemetry.GaugeValue;
import io.mailyard.telemetry.Sampler;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;

/**
 * How far each consumer group of this service is behind, as the brokers see it. A consumer's own figure stands still
 * while it is paused, which is just when it matters.
 */
@Singleton
final class ConsumerLag implements Sampler {
    private final ConsumerProgress progress;
    private final KafkaClientService clients;
    private final Config config;

    ConsumerLag(ConsumerProgress progress, KafkaClientService clients, Config config) {
        this.progress = progress;
        this.clients = clients;
        this.config = config;
    }

    @Override
    public String source() {
        return "kafka";
    }

    @Override
    public Uni<List<GaugeValue>> read() {
        return Uni.createFrom()
                .item(() -> clients.getConsumerChannels().stream()
                        // A channel that commits nothing has a group for each process, and no lag to speak of.
                        .filter(channel -> setting(channel, "commit-strategy")
                                .filter("ignore"::equals)
                                .isEmpty())
                        .map(channel -> lagOf(
                                setting(channel, "group.id").orElseThrow(),
                                setting(channel, "topic").orElseThrow()))
                        .toList())
                .runSubscriptionOn(Infrastructure.getDefaultWorkerPool());
    }

    private Optional<String> setting(String channel, String name) {
        return config.getOptionalValue("mp.messaging.incoming." + channel + "." + name, String.class);
    }

    private GaugeValue lagOf(String group, String topic) {
        return new GaugeValue(
                "mailyard.consumer.lag",
                "Records that a group has not committed",
                progress.lag(topic, group),
                Map.of("group", group));
    }
}
