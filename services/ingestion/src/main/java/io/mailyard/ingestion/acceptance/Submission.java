package io.mailyard.ingestion.acceptance;

import io.mailyard.ingestion.session.NonBlockingSpool;
import io.mailyard.proto.mailbox.SubmitRequest;
import io.mailyard.proto.mailbox.SubmitResponse;
import io.mailyard.rawmail.RawMail;
import io.smallrye.mutiny.Uni;
import java.util.function.Function;

/** Hands a client's mail to the mailbox service, which checks it, keeps it and sends it on. */
public record Submission(RawMail rawMail, Function<SubmitRequest, Uni<SubmitResponse>> sending) {
    /** Gives the id of the sender's copy, or fails with the service's refusal. */
    public Uni<String> submit(SubmitRequest.Builder envelope, NonBlockingSpool spool) {
        return spool.lend(raw -> sending.apply(envelope.setRaw(raw).build()))
                .map(answer -> answer.getSent().getId());
    }
}
