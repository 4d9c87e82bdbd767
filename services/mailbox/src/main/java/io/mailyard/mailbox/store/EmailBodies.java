package io.mailyard.mailbox.store;

import io.mailyard.database.BulkInsert;
import io.mailyard.database.Transaction;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;

/** The parsed content and the raw bytes of each email that {@link SharedContents shares} them with no other. */
public final class EmailBodies {
    public record Body(UUID emailId, CompressedEmail packed) {}

    private static final BulkInsert<Body> INSERT = BulkInsert.<Body>into("mailbox.email_bodies")
            .uuid("email_id", Body::emailId)
            .bytes("content", body -> body.packed().content().toByteArray())
            .bytes("raw", body -> body.packed().rawBytes());

    private EmailBodies() {}

    /** The transaction must go on to insert their emails, since only an email's removal deletes its body. */
    public static Uni<Void> insert(Transaction transaction, List<Body> bodies) {
        return INSERT.run(transaction, bodies);
    }
}
