package io.mailyard.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopicWeaknessesTest {
    @ParameterizedTest
    @CsvSource({
        "2, 3, min.insync.replicas, 2, 2 of the 3 replicas",
        "3, 3, min.insync.replicas, 1, min.insync.replicas=2",
        "1, 1, flush.messages, 10, flush.messages=1",
        "3, 3, unclean.leader.election.enable, true, unclean.leader.election.enable=false",
        "3, 3, cleanup.policy, 'delete,compact', cleanup.policy=delete"
    })
    void eachSaysWhatToChange(int replicas, int wanted, String name, String value, String advice) {
        var config = new Config(List.of(new ConfigEntry(name, value)));

        assertThat(TopicWeaknesses.of(replicas, config, new TopicSettings(1, wanted)))
                .singleElement()
                .asString()
                .contains(advice);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void ourOwnTopicsHaveNone(int replicas) {
        var settings = new TopicSettings(1, replicas);
        var config = new Config(settings.describe(Topic.ACCEPTED_MAIL).configs().entrySet().stream()
                .map(each -> new ConfigEntry(each.getKey(), each.getValue()))
                .toList());

        assertThat(TopicWeaknesses.of(replicas, config, settings)).isEmpty();
    }
}
