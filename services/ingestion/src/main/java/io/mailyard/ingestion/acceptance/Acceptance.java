package io.mailyard.ingestion.acceptance;

import io.mailyard.ingestion.acceptance.AcceptedTopic.Unacknowledged;
import io.mailyard.ingestion.session.NonBlockingSpool;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Verdicts;
import io.mailyard.rawmail.RawMail;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.util.List;

/** Takes responsibility for a mail: what must be true before SMTP may say 250. */
public record Acceptance(RawMail rawMail, AcceptedTopic topic) {
    /** Blobs come first, so that no record ever names one that is not there. It fails as the spool or the topic does. */
    public Uni<Void> accept(Envelope envelope, Verdicts verdicts, NonBlockingSpool spool) {
        List<String> emailIds = envelope.recipients().stream()
                .map(recipient -> Ids.next().toString())
                .toList();
        AcceptedMail.Builder shared = AcceptedMail.newBuilder()
                .setTransactionId(envelope.transactionId().toString())
                .setEnvelopeFrom(envelope.sender())
                .setClientIp(envelope.clientIp())
                .setTraceparent(envelope.traceparent())
                .setVerdicts(verdicts);
        return spool.commit(emailIds)
                .chain(saved -> topic.publish(saved.records(shared, emailIds, envelope.recipients())))
                // The client will send the mail again, perhaps many times, and each try would leave its copy behind.
                .onFailure(Acceptance::leftNoRecord)
                .call(() -> spool.discard(emailIds));
    }

    private static boolean leftNoRecord(Throwable failure) {
        return failure instanceof Unacknowledged unknown ? !unknown.mayArrive() : failure instanceof IOException;
    }
}
