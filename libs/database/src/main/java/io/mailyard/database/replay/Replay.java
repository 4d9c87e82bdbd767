package io.mailyard.database.replay;

import io.mailyard.async.Unis;
import io.mailyard.database.replay.ReplaySettings.AfterRestore;
import io.mailyard.kafka.ConsumerProgress;
import io.mailyard.kafka.PartitionReader;
import io.mailyard.kafka.Topic;
import io.mailyard.lifecycle.BackgroundLoop;
import io.quarkus.logging.Log;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Brings back what PostgreSQL has lost and Kafka still has. It notes how far each partition is stored, and reads on from
 * there when another server takes the database's place. The consumers go on with new records meanwhile. Any number of
 * replicas may run it.
 */
public abstract class Replay extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofSeconds(3);
    private static final Duration ASK_EVERY = Duration.ofMinutes(10);

    private final StoredOffsets offsets;
    private final List<ReplayedTopic> topics;
    private final Map<String, Object> broker;
    private final ConsumerProgress kafka;
    private final AfterRestore afterRestore;
    private Instant askAt = Instant.MIN;

    /** The topics are replayed in their order. */
    protected Replay(
            StoredOffsets offsets,
            List<ReplayedTopic> topics,
            Map<String, Object> broker,
            ConsumerProgress kafka,
            ReplaySettings settings) {
        super(offsets.schema() + "-replay", EVERY, EVERY);
        this.offsets = offsets;
        this.topics = topics;
        this.broker = broker;
        this.kafka = kafka;
        this.afterRestore = settings.afterRestore();
    }

    @Override
    protected final Duration turn() throws InterruptedException {
        topics.forEach(each -> noteProgress(each.topic()));
        List<Gap> gaps = Unis.await(offsets.gaps());
        for (ReplayedTopic topic : topics) {
            boolean settled = true;
            for (Gap gap : gaps) {
                if (gap.partition().topic().equals(topic.topic().topicName())) {
                    settled &= settle(gap, topic);
                }
            }
            if (!settled) {
                break;
            }
        }
        return EVERY;
    }

    private void noteProgress(Topic topic) {
        Unis.await(offsets.advance(topic, kafka.idOf(topic), kafka.nextToRead(topic)));
        Unis.await(offsets.newServer(topic))
                .ifPresent(server -> Unis.await(
                        offsets.openGaps(topic, kafka.ends(topic), server, Unis.await(offsets.wasStandby()))));
    }

    /** False if the later topics must wait. */
    private boolean settle(Gap gap, ReplayedTopic topic) throws InterruptedException {
        boolean restored = gap.cause() == Gap.Cause.RESTORE;
        if (!gap.topicId().equals(kafka.idOf(topic.topic())) || (restored && afterRestore == AfterRestore.SKIP)) {
            Log.infof("The offsets %d to %d of %s are not replayed", gap.first(), gap.end() - 1, gap.partition());
            Unis.await(offsets.close(gap));
            return true;
        }
        if (restored && afterRestore == AfterRestore.ASK) {
            ask();
            return true;
        }
        // The consumer must have had each record first, or a mail that was never sent could be taken for a lost one.
        return kafka.nextToRead(topic.topic()).getOrDefault(gap.partition(), gap.end()) >= gap.end()
                && read(gap, topic);
    }

    private boolean read(Gap gap, ReplayedTopic topic) throws InterruptedException {
        try (PartitionReader reader = new PartitionReader(broker, gap.partition(), gap.first(), gap.end())) {
            while (reader.position() < gap.end()) {
                long from = reader.position();
                List<ConsumerRecord<byte[], byte[]>> records = reader.next();
                if (gap.cause() != Gap.Cause.RESTART
                        && !records.isEmpty()
                        && records.get(0).offset() > from) {
                    Log.warnf(
                            "Kafka no longer has the offsets %d to %d of %s, so they are not replayed",
                            from, records.get(0).offset() - 1, gap.partition());
                }
                if (gap.cause() != Gap.Cause.RESTART) {
                    topic.replay(records);
                } else if (topic.lacksAny(records)) {
                    Unis.await(offsets.markRestored(gap));
                    return false;
                }
                if (!Unis.await(offsets.narrow(gap, Math.min(reader.position(), gap.end())))) {
                    return false;
                }
            }
        }
        if (gap.cause() != Gap.Cause.RESTART) {
            Log.infof(
                    "After a %s, the offsets %d to %d of %s were replayed",
                    gap.cause().word(), gap.first(), gap.end() - 1, gap.partition());
        }
        Unis.await(offsets.close(gap));
        return true;
    }

    private void ask() {
        if (Instant.now().isAfter(askAt)) {
            askAt = Instant.now().plus(ASK_EVERY);
            Log.error(
                    "The database lacks mail that Kafka still has, as after a restore from a backup. Set MAILYARD_AFTER_RESTORE=replay and restart to store that mail again; mail that was deleted since the backup then comes back too. Or set MAILYARD_AFTER_RESTORE=skip to give it up.");
        }
    }
}
