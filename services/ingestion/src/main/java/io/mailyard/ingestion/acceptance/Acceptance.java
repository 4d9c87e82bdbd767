package io.mailyard.ingestion.acceptance;

import io.mailyard.blobs.BlobStore;
import io.mailyard.ingestion.acceptance.AcceptedTopic.Unacknowledged;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Verdicts;
import io.mailyard.rawmail.RawMail;
import io.mailyard.rawmail.Spool;
import java.io.IOException;
import java.util.List;

/** Takes responsibility for a mail: what must be true before SMTP may say 250. */
public final class Acceptance {

    private final RawMail rawMail;
    private final AcceptedTopic topic;

    public Acceptance(BlobStore blobs, AcceptedTopic topic) {
        this.rawMail = new RawMail(blobs);
        this.topic = topic;
    }

    public Spool newSpool() {
        return rawMail.newSpool();
    }

    /** Blobs come first, so that no record ever names one that is not there. */
    public void accept(Envelope envelope, Verdicts verdicts, Spool spool) throws IOException, Unacknowledged {
        List<String> emailIds = envelope.recipients().stream()
                .map(recipient -> Ids.next().toString())
                .toList();
        AcceptedMail.Builder shared = AcceptedMail.newBuilder()
                .setTransactionId(envelope.transactionId().toString())
                .setEnvelopeFrom(envelope.sender())
                .setClientIp(envelope.clientIp())
                .setTraceparent(envelope.traceparent())
                .setVerdicts(verdicts);
        try {
            topic.publish(spool.commit(emailIds).records(shared, emailIds, envelope.recipients()));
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

    // The client will send the mail again, perhaps many times, and each try would leave its copy behind.
    private void discard(List<String> emailIds, Spool spool) {
        if (spool.usedBlobs()) {
            rawMail.discard(emailIds);
        }
    }
}
