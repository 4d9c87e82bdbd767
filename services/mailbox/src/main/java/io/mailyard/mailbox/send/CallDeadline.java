package io.mailyard.mailbox.send;

import io.grpc.Context;
import io.grpc.Deadline;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** How long the caller will still wait. A send that is queued must not time out, or it would be sent again. */
record CallDeadline(Deadline deadline) {
    private static final long MARGIN_MILLIS = 1_000;

    /** On the thread that the call began on. */
    static CallDeadline current() {
        return new CallDeadline(Objects.requireNonNullElseGet(
                Context.current().getDeadline(), () -> Deadline.after(1, TimeUnit.MINUTES)));
    }

    void checkEnoughToCommit() {
        if (spareMillis() <= 0) {
            throw Refusal.later(Reason.REASON_UNAVAILABLE, "The server is too busy. Nothing was sent.", 1);
        }
    }

    long spareMillis() {
        return deadline.timeRemaining(TimeUnit.MILLISECONDS) - MARGIN_MILLIS;
    }
}
