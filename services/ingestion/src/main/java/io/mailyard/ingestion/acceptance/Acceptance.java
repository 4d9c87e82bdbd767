package io.mailyard.ingestion.acceptance;

import io.mailyard.blobs.BlobStore;
import io.mailyard.ingestion.acceptance.AcceptedTopic.Unacknowledged;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Times;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.Verdicts;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.jboss.logging.Logger;

/** Takes responsibility for a mail: what must be true before SMTP may say 250. */
public final class Acceptance {
    private static final Logger LOG = Logger.getLogger(Acceptance.class);

    private final BlobStore blobs;
    private final AcceptedTopic topic;

    public Acceptance(BlobStore blobs, AcceptedTopic topic) {
        this.blobs = blobs;
        this.topic = topic;
    }

    public Spool newSpool() {
        return new Spool(blobs);
    }

    /** Blobs come first, so that no record ever names one that is not there. */
    public void accept(Envelope envelope, Verdicts verdicts, Spool spool) throws IOException, Unacknowledged {
        List<String> emailIds = envelope.recipients().stream()
                .map(recipient -> Ids.next().toString())
                .toList();
        try {
            topic.publish(records(envelope, verdicts, emailIds, spool.commit(emailIds), spool.size()));
        } catch (IOException e) {
            discard(emailIds, spool);
            throw e;
        } catch (Unacknowledged e) {
            if (!e.mayArrive()) {
                discard(emailIds, spool);
            }
            throw e;
        }
    }

    private static List<AcceptedMail> records(
            Envelope envelope, Verdicts verdicts, List<String> emailIds, List<Raw> raws, long size) {
        AcceptedMail shared = AcceptedMail.newBuilder()
                .setTransactionId(envelope.transactionId().toString())
                .setEnvelopeFrom(envelope.sender())
                .setAcceptedAt(Times.toProto(Instant.now()))
                .setSize(size)
                .setVerdicts(verdicts)
                .build();
        return IntStream.range(0, emailIds.size())
                .mapToObj(i -> shared.toBuilder()
                        .setEmailId(emailIds.get(i))
                        .setRecipient(envelope.recipients().get(i))
                        .setRaw(raws.get(i))
                        .build())
                .toList();
    }

    // The client will send the mail again, perhaps many times, and each try would leave its copy behind.
    private void discard(List<String> emailIds, Spool spool) {
        if (spool.size() <= Spool.MAX_INLINE_BYTES) {
            return;
        }
        try {
            for (String emailId : emailIds) {
                blobs.delete(emailId);
            }
        } catch (IOException e) {
            LOG.debugf("The blobs of a deferred mail were not removed: %s", e);
        }
    }
}
