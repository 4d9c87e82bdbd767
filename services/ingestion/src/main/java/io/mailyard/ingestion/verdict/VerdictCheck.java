package io.mailyard.ingestion.verdict;

import io.mailyard.proto.mail.Verdicts;
import io.smallrye.mutiny.Uni;
import java.nio.ByteBuffer;

/** Watches one mail arrive, and then says what it found out about the sender. Neither method fails. */
public interface VerdictCheck {
    /** Leaves the buffer as it was. */
    void scan(ByteBuffer content);

    Uni<Verdicts> verdicts();
}
