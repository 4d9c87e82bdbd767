package io.mailyard.ingestion.verdict;

import io.mailyard.proto.mail.Verdicts;
import java.nio.ByteBuffer;

/** Watches one mail arrive, and then says what it found out about the sender. Neither method throws. */
public interface VerdictCheck {
    /** Leaves the buffer as it was. */
    void scan(ByteBuffer content);

    Verdicts verdicts();
}
