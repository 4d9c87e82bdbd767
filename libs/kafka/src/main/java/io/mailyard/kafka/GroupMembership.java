package io.mailyard.kafka;

import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import java.util.Collection;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;

/** Holds a service's readiness back until one of its consumers has joined its group and knows where it will read. */
public abstract class GroupMembership implements KafkaConsumerRebalanceListener, HealthCheck {
    private final String name;
    private volatile boolean joined;

    protected GroupMembership(String name) {
        this.name = name;
    }

    /** Runs on the consumer's thread after each join. Every record produced from now on will be seen. */
    protected void onJoined() {}

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        // "Latest" is looked up lazily; asking for the position pins it now.
        partitions.forEach(consumer::position);
        joined = true;
        onJoined();
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named(name).status(joined).build();
    }
}
