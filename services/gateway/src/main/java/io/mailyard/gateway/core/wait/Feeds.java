package io.mailyard.gateway.core.wait;

import io.mailyard.async.Unis;
import io.mailyard.gateway.core.admission.AdmittedCaller;
import io.mailyard.gateway.core.admission.Authenticator;
import io.mailyard.gateway.core.limit.WaitSlots;
import io.mailyard.lifecycle.Stop;
import io.mailyard.model.Callers;
import io.mailyard.model.Inputs;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.InboxService;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.ListAfterResponse;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.telemetry.Meters;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Opens the feeds behind waits and streams. */
@Singleton
final class Feeds {
    private final AtomicInteger open = new AtomicInteger();
    private final Waiters waiters;
    private final Authenticator authenticator;
    private final WaitSlots slots;
    private final InboxService inboxService;
    private final Vertx vertx;
    private volatile boolean stopping;

    Feeds(Waiters waiters, Authenticator authenticator, WaitSlots slots, InboxService inboxService, Vertx vertx) {
        this.waiters = waiters;
        this.authenticator = authenticator;
        this.slots = slots;
        this.inboxService = inboxService;
        this.vertx = vertx;
    }

    void onStart(@Observes StartupEvent event) {
        Meters.gauge("mailyard.open.waits", "Open waits and streams", open::get);
    }

    void onStop(@Observes Stop.Clients stop) {
        stopping = true;
        waiters.wakeAll();
    }

    /** It is watching before it first looks, so no mail falls between the two. The caller must close it. */
    Feed open(AdmittedCaller admitted, ListAfterRequest query) {
        return new Feed(admitted, query);
    }

    /** One open wait or stream. */
    final class Feed {
        private final Waiter waiter = new Waiter(vertx.getOrCreateContext());
        private final List<String> keys = new ArrayList<>(2);
        private final AdmittedCaller admitted;
        private final ListAfterRequest query;
        private final WaitSlots.Slot slot;
        private boolean justAdmitted = true;
        /** These two are for a query with a body, which is not looked for twice in the same emails. */
        private final List<EmailSummary> matches = new ArrayList<>();

        private long readThrough;

        private Feed(AdmittedCaller admitted, ListAfterRequest query) {
            this.admitted = admitted;
            this.query = query;
            this.slot = slots.slotFor(admitted.caller());
            Source source = query.getSource();
            watch(Waiters.changesOf(Callers.holder(admitted.caller())));
            watch(Waiters.mailOf(
                    source.hasAddress()
                            ? Inputs.address(source.getAddress()).base()
                            : admitted.caller().getAccountId()));
            open.incrementAndGet();
        }

        /** Sleeps until there may be something new, then gives what lies after the position, which may be nothing. */
        Uni<List<EmailSummary>> next(long after) {
            // No last look at a stop: the cursor keeps the place, and the mailbox service may be stopping too.
            return waiter.next()
                    .chain(() ->
                            stopping && !justAdmitted ? Uni.createFrom().item(List.<EmailSummary>of()) : look(after));
        }

        /** The service is stopping, so the wait or stream must end. */
        boolean isOver() {
            return stopping;
        }

        private Uni<List<EmailSummary>> look(long after) {
            if (query.getBody().isEmpty()) {
                return list(after).map(ListAfterResponse::getEmailsList);
            }
            return Unis.repeatWhile(
                            () -> list(Math.max(after, readThrough)).invoke(step -> {
                                matches.addAll(step.getEmailsList());
                                readThrough = step.getReadThrough();
                            }),
                            step -> step.getMore() && matches.size() < query.getLimit())
                    .map(done -> matches.stream().limit(query.getLimit()).toList());
        }

        private Uni<ListAfterResponse> list(long after) {
            return Uni.createFrom()
                    .deferred(this::caller)
                    .chain(caller -> inboxService.listAfter(
                            query.toBuilder().setCaller(caller).setAfter(after).build()))
                    .invoke(found -> follow(found.getAddress()));
        }

        /** Sleeps until a wake-up, and fails if the token is no longer good. */
        Uni<Void> woken() {
            return waiter.next().chain(this::caller).replaceWithVoid();
        }

        void wake() {
            waiter.wake();
        }

        /** Counts the feed toward its holder's cap, or refuses. */
        Uni<Void> keepOpen() {
            return slot.take();
        }

        Uni<Void> close() {
            if (!keys.isEmpty()) {
                open.decrementAndGet();
            }
            keys.forEach(key -> waiters.remove(key, waiter));
            keys.clear();
            return slot.release();
        }

        // Checked at every look, so a revoked token gets no mail even if the news of it is slow to come.
        private Uni<Caller> caller() {
            if (justAdmitted) {
                justAdmitted = false;
                return Uni.createFrom().item(admitted.caller());
            }
            return authenticator.again(admitted);
        }

        // A mailbox has a second address, which its events do not carry.
        private void follow(String mailboxAddress) {
            String key = Waiters.mailOf(mailboxAddress);
            if (!mailboxAddress.isEmpty() && !keys.isEmpty() && !keys.contains(key)) {
                watch(key);
                wake();
            }
        }

        private void watch(String key) {
            keys.add(key);
            waiters.add(key, waiter);
        }
    }
}
