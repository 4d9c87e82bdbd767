package io.mailyard.mailbox.send;

import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mailbox.SavedDraft;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A mail that is ready to be queued.
 *
 * @param recipients the envelope
 * @param ids its Message-ID, In-Reply-To and References
 * @param answers the thread of the email that it answers or forwards
 * @param labels for the sender's copy
 * @param saved the draft that it uses up
 */
record OutgoingMail(
        Sender sender,
        List<String> recipients,
        EmailContent ids,
        @Nullable UUID answers,
        boolean forwards,
        List<String> labels,
        @Nullable SavedDraft saved,
        Bytes bytes) {
    /** May block. */
    interface Bytes {
        InputStream open() throws IOException;
    }
}
