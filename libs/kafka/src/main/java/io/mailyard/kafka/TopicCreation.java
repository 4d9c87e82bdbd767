package io.mailyard.kafka;

import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.lifecycle.ServiceMain;
import io.mailyard.settings.BadSetting;
import io.mailyard.telemetry.OutageLog;
import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicListing;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TopicExistsException;

/**
 * Waits for Kafka and makes the missing topics before any channel opens, whichever service starts first. It goes on
 * looking, so that topics return to a cluster that was made anew, and it reports each topic that could lose records.
 */
@Singleton
final class TopicCreation extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofSeconds(5);
    private static final int CREATION_MILLIS = 15_000;

    /** Also those that this process made. */
    private final Set<Uuid> examined = ConcurrentHashMap.newKeySet();

    private final Admin admin;
    private final TopicSettings settings;

    TopicCreation(ConsumerProgress kafka, TopicSettings settings) {
        super("topic-creation", Duration.ofSeconds(1), EVERY);
        this.admin = kafka.admin();
        this.settings = settings;
    }

    void awaitTopics(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) StartupEvent event)
            throws InterruptedException {
        while (true) {
            try {
                createMissing();
                return;
            } catch (CompletionException e) {
                Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
                // Not all brokers are up yet.
                if (!(cause instanceof InvalidReplicationFactorException || cause instanceof RetriableException)) {
                    explain(cause).ifPresent(ServiceMain::refuseToStart);
                    throw e;
                }
                Log.infof("Waiting for Kafka: %s", cause.getMessage());
                Thread.sleep(200);
            }
        }
    }

    @Override
    protected Duration turn() {
        try {
            List<TopicListing> fresh = createMissing().stream()
                    .filter(topic -> !examined.contains(topic.topicId()))
                    .toList();
            for (TopicListing topic : fresh) {
                reportWeaknesses(topic.name());
                examined.add(topic.topicId());
            }
        } catch (CompletionException e) {
            // The consumers themselves wait in silence.
            OutageLog.stuck("Kafka fails, so every consumer", Objects.requireNonNullElse(e.getCause(), e));
        }
        return EVERY;
    }

    /** Gives those of our topics that were there already. */
    private List<TopicListing> createMissing() {
        Map<String, TopicListing> existing =
                ConsumerProgress.get(admin.listTopics().namesToListings());
        List<NewTopic> missing = Stream.of(Topic.values())
                .filter(topic -> !existing.containsKey(topic.topicName()))
                .map(settings::describe)
                .toList();
        if (!missing.isEmpty()) {
            SegmentSettings.optional(allowed -> create(missing, allowed));
        }
        return Stream.of(Topic.values())
                .map(topic -> existing.get(topic.topicName()))
                .filter(Objects::nonNull)
                .toList();
    }

    private void create(List<NewTopic> topics, UnaryOperator<Map<String, String>> allowed) {
        topics.forEach(topic -> topic.configs(allowed.apply(topic.configs())));
        CreateTopicsResult made = admin.createTopics(topics, new CreateTopicsOptions().timeoutMs(CREATION_MILLIS));
        topics.forEach(topic -> {
            try {
                examined.add(ConsumerProgress.get(made.topicId(topic.name())));
            } catch (CompletionException e) {
                // Unless another service won the race.
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        });
    }

    private void reportWeaknesses(String topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        int replicas = ConsumerProgress.get(admin.describeTopics(List.of(topic)).allTopicNames()).values().stream()
                .flatMap(description -> description.partitions().stream())
                .mapToInt(partition -> partition.replicas().size())
                .min()
                .orElse(0);
        Config config = new Config(List.of());
        try {
            config = ConsumerProgress.get(
                            admin.describeConfigs(List.of(resource)).all())
                    .getOrDefault(resource, config);
        } catch (CompletionException e) {
            if (!(e.getCause() instanceof AuthorizationException)) {
                throw e;
            }
            Log.infof(
                    "The settings of the topic %s are not checked, since the Kafka user may not describe them", topic);
        }
        List<String> weaknesses = TopicWeaknesses.of(replicas, config, settings);
        if (!weaknesses.isEmpty()) {
            Log.warnf("The Kafka topic %s can lose records. %s", topic, String.join(" ", weaknesses));
        }
    }

    private static Optional<BadSetting> explain(Throwable cause) {
        if (cause instanceof SslAuthenticationException) {
            return Optional.of(new BadSetting(
                    "MAILYARD_KAFKA_CA",
                    "TLS with Kafka failed. "
                            + Objects.requireNonNullElse(cause.getCause(), cause)
                                    .getMessage()));
        }
        if (cause instanceof AuthenticationException) {
            return Optional.of(new BadSetting("MAILYARD_KAFKA_USER", "Kafka refused the login. " + cause.getMessage()));
        }
        if (cause instanceof AuthorizationException) {
            return Optional.of(new BadSetting(
                    "MAILYARD_KAFKA_USER",
                    "it must be allowed to create and use the topics that begin with \"mailyard.\". "
                            + cause.getMessage()));
        }
        if (SegmentSettings.isRefusal(cause)) {
            return Optional.of(new BadSetting(
                    "MAILYARD_KAFKA_SERVERS",
                    "Kafka refused to make a topic: " + cause.getMessage()
                            + " Change MAILYARD_KAFKA_PARTITIONS or MAILYARD_KAFKA_REPLICAS, or make these topics yourself: "
                            + Stream.of(Topic.values()).map(Topic::topicName).collect(Collectors.joining(", ")) + "."));
        }
        return Optional.empty();
    }
}
