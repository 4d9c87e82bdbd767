package io.mailyard.ingestion.acceptance;

import io.mailyard.proto.mail.AcceptedMail;
import java.util.List;

/** Where accepted mail is handed over. */
public interface AcceptedTopic {
    /** Returns once every record is safe, and throws within seconds when that cannot be said. */
    void publish(List<AcceptedMail> records) throws Unacknowledged;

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
