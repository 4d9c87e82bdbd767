package io.mailyard.gateway.wait;

import io.mailyard.gateway.admission.Authenticator;
import io.mailyard.gateway.admission.Pass;
import io.mailyard.gateway.limit.WaitSlots;
import io.mailyard.platform.Callers;
import io.mailyard.platform.Inputs;
import io.mailyard.platform.health.Stop;
import io.mailyard.platform.metrics.Meters;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.ListAfterResponse;
import io.mailyard.proto.mailbox.Source;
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
    private final Watches watches;
    private final Authenticator authenticator;
    private final WaitSlots slots;
    private final Stubs stubs;
    private final Vertx vertx;
    private volatile boolean stopping;

    Feeds(Watches watches, Authenticator authenticator, WaitSlots slots, Stubs stubs, Vertx vertx) {
        this.watches = watches;
        this.authenticator = authenticator;
        this.slots = slots;
        this.stubs = stubs;
        this.vertx = vertx;
    }

    void onStart(@Observes StartupEvent event) {
        Meters.gauge("mailyard.open.waits", "Open waits and streams", open::get);
    }

    void onStop(@Observes Stop.Clients stop) {
        stopping = true;
        watches.wakeAll();
    }

    /** It is watching before it first looks, so no mail falls between the two. The caller must close it. */
    Feed open(Pass pass, ListAfterRequest query) {
        return new Feed(pass, query);
    }

    /** One open wait or stream. */
    final class Feed {
        private final Watch watch = new Watch(vertx.getOrCreateContext());
        private final List<String> keys = new ArrayList<>(2);
        private final Pass pass;
        private final ListAfterRequest query;
        private final WaitSlots.Slot slot;
        private boolean justAdmitted = true;

        private Feed(Pass pass, ListAfterRequest query) {
            this.pass = pass;
            this.query = query;
            this.slot = slots.slotFor(pass.caller());
            Source source = query.getSource();
            watch(Watches.newsOf(Callers.holder(pass.caller())));
            watch(Watches.mailOf(
                    source.hasAddress()
                            ? Inputs.address(source.getAddress()).base()
                            : pass.caller().getAccountId()));
            open.incrementAndGet();
        }

        /** Sleeps until there may be something new, then gives what lies after the position, which may be nothing. */
        Uni<List<EmailSummary>> next(long after) {
            // No last look at a stop: the cursor keeps the place, and the mailbox service may be stopping too.
            return watch.next()
                    .chain(() ->
                            stopping && !justAdmitted ? Uni.createFrom().item(List.<EmailSummary>of()) : look(after));
        }

        /** The service is stopping, so the wait or stream must end. */
        boolean isOver() {
            return stopping;
        }

        private Uni<List<EmailSummary>> look(long after) {
            return Uni.createFrom()
                    .deferred(this::caller)
                    .chain(caller -> stubs.inboxes()
                            .listAfter(query.toBuilder()
                                    .setCaller(caller)
                                    .setAfter(after)
                                    .build()))
                    .invoke(found -> follow(found.getAddress()))
                    .map(ListAfterResponse::getEmailsList);
        }

        void wake() {
            watch.wake();
        }

        /** Counts the feed toward its holder's cap, or refuses. */
        Uni<Void> keepOpen() {
            return slot.take();
        }

        Uni<Void> close() {
            if (!keys.isEmpty()) {
                open.decrementAndGet();
            }
            keys.forEach(key -> watches.remove(key, watch));
            keys.clear();
            return slot.release();
        }

        // Checked at every look, so a revoked token gets no mail even if the news of it is slow to come.
        private Uni<Caller> caller() {
            if (justAdmitted) {
                justAdmitted = false;
                return Uni.createFrom().item(pass.caller());
            }
            return authenticator.authenticate(pass.tokenHash());
        }

        // A mailbox has a second address, which its events do not carry.
        private void follow(String mailboxAddress) {
            String key = Watches.mailOf(mailboxAddress);
            if (!mailboxAddress.isEmpty() && !keys.isEmpty() && !keys.contains(key)) {
                watch(key);
                wake();
            }
        }

        private void watch(String key) {
            keys.add(key);
            watches.add(key, watch);
        }
    }
}
