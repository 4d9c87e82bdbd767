package io.mailyard.kafka;

import io.mailyard.settings.BadSetting;
import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TopicExistsException;

/** Waits for Kafka and makes the missing topics before any channel opens, whichever service starts first. */
@Singleton
final class TopicCreation {
    private final Map<String, Object> client;
    private final TopicSettings settings;

    TopicCreation(@Identifier("default-kafka-broker") Map<String, Object> broker, TopicSettings settings) {
        this.client = new HashMap<>(broker);
        this.client.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 15_000);
        this.client.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, 15_000);
        this.settings = settings;
    }

    void onStart(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) StartupEvent event)
            throws InterruptedException, ExecutionException {
        try (Admin admin = Admin.create(client)) {
            while (!createMissing(admin)) {
                Thread.sleep(200);
            }
        }
    }

    private boolean createMissing(Admin admin) throws InterruptedException, ExecutionException {
        try {
            Set<String> existing = admin.listTopics().names().get();
            List<NewTopic> missing = Arrays.stream(Topic.values())
                    .filter(topic -> !existing.contains(topic.topicName()))
                    .map(settings::describe)
                    .toList();
            admin.createTopics(missing).all().get();
            return true;
        } catch (ExecutionException e) {
            Throwable cause = e.getCause();
            // Another service won the race, or not all brokers are up yet.
            if (cause instanceof TopicExistsException
                    || cause instanceof InvalidReplicationFactorException
                    || cause instanceof RetriableException) {
                Log.infof("Waiting for Kafka: %s", cause.getMessage());
                return false;
            }
            if (cause instanceof SslAuthenticationException) {
                throw new BadSetting(
                        "MAILYARD_KAFKA_CA",
                        "TLS with Kafka failed. "
                                + Objects.requireNonNullElse(cause.getCause(), cause)
                                        .getMessage());
            }
            if (cause instanceof AuthenticationException) {
                throw new BadSetting("MAILYARD_KAFKA_USER", "Kafka refused the login. " + cause.getMessage());
            }
            throw e;
        }
    }
}
