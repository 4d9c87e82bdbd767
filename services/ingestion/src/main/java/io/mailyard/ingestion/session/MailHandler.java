package io.mailyard.ingestion.session;

import io.smallrye.mutiny.Uni;
import java.nio.ByteBuffer;

/** What a port does with one mail, from its first byte on. */
public interface MailHandler {
    NonBlockingSpool spool();

    /** Sees the content go by, and leaves the buffer as it was. */
    default void scan(ByteBuffer content) {}

    /** The whole mail is in the spool. Gives the 250, or fails with a {@link Rejection}, in any thread. */
    Uni<Reply> accept();

    /** Called however the transaction ends. */
    default void end() {}
}
