package io.mailyard.mailbox.send;

import io.mailyard.async.DaemonThreads;
import io.mailyard.async.Unis;
import io.mailyard.database.DatabaseFailure;
import io.mailyard.database.EntityDatabase;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.RenewCallerRequest;
import io.mailyard.proto.auth.TokenService;
import io.mailyard.proto.common.Problem;
import io.mailyard.proto.common.Reason;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Sends the drafts whose time has come. A draft is deleted in the transaction that queues its mail, so it goes once. */
@Singleton
final class ScheduledSends extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofSeconds(1);
    /** How long a draft waits for another try when its replica has died, or a dependency is down. */
    private static final Duration LEASE = Duration.ofSeconds(10);

    private static final Duration TRIED_FOR = Duration.ofMinutes(15);
    /** Well below the size of the database's pool, which storing mail shares. */
    private static final int AT_ONCE = 4;

    private final Executor senders = DaemonThreads.pool("scheduled-send");

    private final DraftRows drafts;
    private final SendDecision decision;
    private final TokenService tokens;

    ScheduledSends(DraftRows drafts, SendDecision decision, TokenService tokens) {
        super("scheduled-sends", EVERY, Duration.ofSeconds(3));
        this.drafts = drafts;
        this.decision = decision;
        this.tokens = tokens;
    }

    @Override
    protected Duration turn() {
        List<DraftRows.Due> taken = Unis.await(drafts.takeDue(AT_ONCE, LEASE));
        CompletableFuture.allOf(taken.stream()
                        .map(due -> CompletableFuture.runAsync(() -> send(due), senders))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
        return taken.size() == AT_ONCE ? Duration.ZERO : EVERY;
    }

    private void send(DraftRows.Due due) {
        try {
            EntityDatabase.await(() -> tokens.renewCaller(RenewCallerRequest.newBuilder()
                            .setCaller(due.scheduledBy())
                            .build())
                    .chain(renewed -> decision.sendScheduled(
                            Callers.at(due.scheduledBy().getClientIp(), renewed.getCaller()),
                            due,
                            CallDeadline.current())));
        } catch (RuntimeException failure) {
            Optional<Problem> refusal =
                    Refusal.problemOf(failure).filter(problem -> problem.getReason() != Reason.REASON_UNAVAILABLE);
            if (refusal.isPresent()) {
                Unis.await(drafts.fail(due, draft -> DraftVersions.failed(draft, reasonOf(refusal.get()))));
            } else if (Refusal.problemOf(failure).isEmpty()
                    && due.sendAt().plus(TRIED_FOR).isBefore(Instant.now())
                    && DatabaseFailure.of(failure) != DatabaseFailure.OUTAGE) {
                Log.errorf(failure, "Scheduled draft %s was given up", due.id());
                Unis.await(drafts.fail(
                        due,
                        draft -> DraftVersions.failed(
                                draft, "Mailyard failed to send it. The cause is in the server's log.")));
            } else {
                Log.warnf("Scheduled draft %s was not sent, and will be tried again: %s", due.id(), failure);
            }
        }
    }

    private static String reasonOf(Problem problem) {
        return problem.getReason() == Reason.REASON_INVALID_TOKEN
                ? "The key that scheduled it has been revoked. Nothing was sent."
                : problem.getMessage();
    }
}
