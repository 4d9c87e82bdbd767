package io.mailyard.kafka;

import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;

/**
 * Fails once a Kafka consumer has been closed, which is how its channel ends after a fatal error. SmallRye's own check
 * would also fail for good after one commit that met an outage.
 */
@Liveness
@Singleton
final class ConsumersCheck implements HealthCheck {
    private final Set<String> closed = ConcurrentHashMap.newKeySet();
    private final KafkaClientService clients;

    ConsumersCheck(KafkaClientService clients) {
        this.clients = clients;
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder response = HealthCheckResponse.named("consumers");
        for (String channel : clients.getConsumerChannels()) {
            clients.getConsumers(channel).forEach(consumer -> probe(channel, consumer));
            response.withData(channel, !closed.contains(channel));
        }
        return response.status(closed.isEmpty()).build();
    }

    // A closed consumer refuses at once. An open one may be waiting for a broker, so its answer is not awaited.
    private void probe(String channel, KafkaConsumer<Object, Object> consumer) {
        consumer.getAssignments().subscribe().with(open -> {}, refused -> closed.add(channel));
    }
}
