package io.mailyard.ingestion.acceptance;

import io.mailyard.ingestion.session.NonBlockingSpool;
import io.mailyard.proto.mailbox.CatchMailRequest;
import io.mailyard.proto.mailbox.CatchMailResponse;
import io.mailyard.rawmail.RawMail;
import io.smallrye.mutiny.Uni;
import java.util.function.Function;

/** Hands a mail from test mode's port to the mailbox service. */
public record Catching(RawMail rawMail, Function<CatchMailRequest, Uni<CatchMailResponse>> mailbox) {
    /** Completes when the mail can be listed. */
    public Uni<CatchMailResponse> store(CatchMailRequest.Builder envelope, NonBlockingSpool spool) {
        return spool.lend(
                raw -> mailbox.apply(envelope.setRaw(raw).setSize(spool.size()).build()));
    }
}
