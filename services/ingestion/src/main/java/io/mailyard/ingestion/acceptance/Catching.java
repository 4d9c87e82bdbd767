package io.mailyard.ingestion.acceptance;

import io.mailyard.proto.mailbox.CatchMailRequest;
import io.mailyard.proto.mailbox.CatchMailResponse;
import io.mailyard.rawmail.RawMail;
import io.mailyard.rawmail.Spool;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.util.function.Function;

/** Hands a mail from test mode's port to the mailbox service. */
public record Catching(RawMail rawMail, Function<CatchMailRequest, Uni<CatchMailResponse>> mailbox) {
    /** Blocks until the mail can be listed, or until the call's deadline. */
    public void store(CatchMailRequest.Builder envelope, Spool spool) throws IOException {
        spool.lend(
                raw -> mailbox.apply(envelope.setRaw(raw).setSize(spool.size()).build())
                        .await()
                        .indefinitely());
    }
}
