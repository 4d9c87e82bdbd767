package io.mailyard.gateway.core.socket;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.async.Unis;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Workspaces;
import io.mailyard.gateway.core.limit.LimitResult;
import io.mailyard.gateway.core.limit.Limiter;
import io.mailyard.gateway.input.JsonBodies;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.WorkspaceInfo;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.MailboxRef;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a client's message, and checks that its token reaches what the message names. */
@Singleton
public final class SubscriptionReader {
    private static final int MOST_NAMED = 100;

    record Subscribe(
            @Nullable String type,
            @Nullable List<@Nullable String> eventTypes,
            @Nullable List<@Nullable String> inboxIds,
            @JsonAlias("workspace_ids") @Nullable List<@Nullable String> podIds) {}

    private final JsonBodies bodies;
    private final Limiter limiter;
    private final Mailboxes mailboxes;
    private final Workspaces workspaces;

    SubscriptionReader(ObjectMapper json, Limiter limiter, Mailboxes mailboxes, Workspaces workspaces) {
        this.limiter = limiter;
        this.mailboxes = mailboxes;
        this.workspaces = workspaces;
        this.bodies = new JsonBodies(json);
    }

    /** Each message counts as a request. The API says how it names an inbox, and checks each type of event. */
    public Uni<Subscription> read(
            Caller caller, byte[] message, Function<String, MailboxRef> inboxNamed, UnaryOperator<String> checkType) {
        return limiter.admit(caller, false).invoke(LimitResult::checkAdmitted).chain(() -> {
            Subscribe wish = bodies.read(message, Subscribe.class);
            if (!Params.text(wish.type()).equals("subscribe")) {
                throw Refusal.invalid("The field type must be subscribe.");
            }
            return checked(
                    caller,
                    Params.texts("event_types", wish.eventTypes()).stream()
                            .map(checkType)
                            .distinct()
                            .toList(),
                    Params.texts("inbox_ids", wish.inboxIds()).stream()
                            .map(inboxNamed)
                            .toList(),
                    Params.texts("pod_ids", wish.podIds()));
        });
    }

    public Uni<Subscription.Inbox> inbox(Caller caller, MailboxRef mailbox) {
        return mailboxes.get(caller, mailbox).map(found -> new Subscription.Inbox(found.getId(), found.getAddress()));
    }

    private Uni<Subscription> checked(
            Caller caller, List<String> types, List<MailboxRef> inboxes, List<String> workspaceIds) {
        if (inboxes.size() + workspaceIds.size() > MOST_NAMED) {
            throw Refusal.invalid("One subscription can name " + MOST_NAMED + " inboxes and pods.");
        }
        return Unis.inTurn(inboxes, inbox -> inbox(caller, inbox))
                .chain(found -> Unis.inTurn(workspaceIds, id -> workspace(caller, id))
                        .map(ids -> new Subscription(types, found, ids)));
    }

    private Uni<String> workspace(Caller caller, String id) {
        // A mailbox's key cannot look its own workspace up, but is told its id.
        if (!id.isEmpty() && id.equals(caller.getWorkspaceId())) {
            return Uni.createFrom().item(id);
        }
        return workspaces.get(caller, id).map(WorkspaceInfo::getId);
    }
}
