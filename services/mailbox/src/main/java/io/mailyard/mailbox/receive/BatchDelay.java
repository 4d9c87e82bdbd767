package io.mailyard.mailbox.receive;

import io.mailyard.proto.mail.AcceptedMail;
import java.time.Duration;
import java.util.List;

/**
 * A batch costs as much as some twenty mails, here and in every consumer of its events. So while mails arrive side by
 * side, batches keep a pace that lets them grow. Mail that comes one at a time never waits.
 */
final class BatchDelay {
    private static final Duration STEADY = Duration.ofMillis(30);
    private static final Duration POURING = Duration.ofMillis(50);
    private static final int POURING_FROM = 8;

    private BatchDelay() {}

    /** The least time from the start of this batch to the start of the next. */
    static Duration after(List<AcceptedMail> batch) {
        long mails =
                batch.stream().map(AcceptedMail::getTransactionId).distinct().count();
        return mails >= POURING_FROM ? POURING : mails > 1 ? STEADY : Duration.ZERO;
    }
}
