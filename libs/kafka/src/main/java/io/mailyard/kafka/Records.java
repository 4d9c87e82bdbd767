package io.mailyard.kafka;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import io.mailyard.model.Ids;
import io.mailyard.proto.changes.Change;
import io.quarkus.logging.Log;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

public final class Records {
    private Records() {}

    /** A record that no service of ours wrote is logged and passed over. It stays in the topic for a closer look. */
    public static <T> List<T> decode(
            Iterable<ConsumerRecord<byte[], byte[]>> records, Parser<T> parser, Predicate<T> isWhole) {
        List<T> messages = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            // These close a segment, or warm a producer up.
            if (record.key() == null && record.value() != null && record.value().length == 0) {
                continue;
            }
            parse(record.value(), parser)
                    .filter(isWhole)
                    .ifPresentOrElse(
                            messages::add,
                            () -> Log.errorf(
                                    "Skipped an unreadable record: %s, partition %d, offset %d",
                                    record.topic(), record.partition(), record.offset()));
        }
        return messages;
    }

    public static List<Change> changes(Iterable<ConsumerRecord<byte[], byte[]>> records) {
        return decode(
                records,
                Change.parser(),
                change -> Ids.parse(change.getAccountId()).isPresent());
    }

    private static <T> Optional<T> parse(byte @Nullable [] value, Parser<T> parser) {
        try {
            return value == null ? Optional.empty() : Optional.of(parser.parseFrom(value));
        } catch (InvalidProtocolBufferException e) {
            return Optional.empty();
        }
    }
}
