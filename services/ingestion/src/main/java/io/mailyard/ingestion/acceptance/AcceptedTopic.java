package io.mailyard.ingestion.acceptance;

import io.mailyard.proto.mail.AcceptedMail;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Where accepted mail is handed over. */
public interface AcceptedTopic {
    /** Completes once every record is safe, and fails with {@link Unacknowledged} within seconds when that cannot be said. */
    Uni<Void> publish(List<AcceptedMail> records);

    /** Not every record is known to be safe. */
    final class Unacknowledged extends Exception {
        private final boolean mayArrive;

        public Unacknowledged(Throwable cause, boolean mayArrive) {
            super(cause);
            this.mayArrive = mayArrive;
        }

        /** Whether a record had left us already, so that a consumer may yet see it. */
        public boolean mayArrive() {
            return mayArrive;
        }
    }
}
