package io.mailyard.tests.servers;

import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** Runs in a broker, and limits new topics as a provider does. */
public final class ProviderPolicy implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata topic) {
        if (topic.configs().containsKey("segment.ms")) {
            throw new PolicyViolationException("segment.ms is fixed.");
        }
        if (topic.topic().startsWith("mailyard.") && topic.numPartitions() > 8) {
            throw new PolicyViolationException("Your plan allows 8 partitions.");
        }
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
}
