package io.mailyard.ingestion.acceptance;

import io.mailyard.blobs.BlobStore;
import io.mailyard.proto.mailbox.SubmitRequest;
import io.mailyard.proto.mailbox.SubmitResponse;
import io.mailyard.rawmail.RawMail;
import io.mailyard.rawmail.Spool;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.util.function.Function;

/** Hands a client's mail to the mailbox service, which checks it, keeps it and sends it on. */
public final class Submission {
    private final RawMail rawMail;
    private final Function<SubmitRequest, Uni<SubmitResponse>> sending;

    public Submission(BlobStore blobs, Function<SubmitRequest, Uni<SubmitResponse>> sending) {
        this.rawMail = new RawMail(blobs);
        this.sending = sending;
    }

    public Spool newSpool() {
        return rawMail.newSpool();
    }

    /** Gives the id of the sender's copy. It blocks until the call's deadline at most, and throws its refusal. */
    public String submit(SubmitRequest.Builder envelope, Spool spool) throws IOException {
        return spool.lend(raw ->
                        sending.apply(envelope.setRaw(raw).build()).await().indefinitely())
                .getSent()
                .getId();
    }
}
