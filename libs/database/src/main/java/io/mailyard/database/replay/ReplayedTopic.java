package io.mailyard.database.replay;

import io.mailyard.kafka.Topic;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A topic whose consumer writes to PostgreSQL, and whose records are read again when PostgreSQL has lost those writes. Both calls block. */
public interface ReplayedTopic {
    Topic topic();

    /** Whether the database shows that it lacks what one of the records brought. Most topics leave no such trace. */
    default boolean lacksAny(List<ConsumerRecord<byte[], byte[]>> records) {
        return false;
    }

    /** Writes what the database lacks. It must be safe to repeat, also on two replicas at once. */
    void replay(List<ConsumerRecord<byte[], byte[]>> records) throws InterruptedException;
}
