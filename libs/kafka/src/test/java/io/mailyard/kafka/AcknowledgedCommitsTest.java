package io.mailyard.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class AcknowledgedCommitsTest {

    @Test
    void anOffsetFromBeforeARebalanceIsForgotten() {
        var kept = new TopicPartition("mail", 0);
        var madeAnew = new TopicPartition("mail", 1);
        var givenAway = new TopicPartition("mail", 2);
        var thirty = new OffsetAndMetadata(30);
        var offsets = new ConcurrentHashMap<>(Map.of(kept, thirty, madeAnew, thirty, givenAway, thirty));
        try (var client = new MockConsumer<byte[], byte[]>("earliest")) {
            client.assign(List.of(kept, madeAnew));
            client.seek(kept, 30);
            client.seek(madeAnew, 29);

            assertThat(AcknowledgedCommits.keepCurrent(offsets, client)).isEqualTo(Map.of(kept, thirty));
            assertThat(offsets).containsOnlyKeys(kept);
        }
    }
}
