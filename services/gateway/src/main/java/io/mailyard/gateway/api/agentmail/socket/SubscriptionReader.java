package io.mailyard.gateway.api.agentmail.socket;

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
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.wire.agentmail.AgentMailEventTypes;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a client's message, and checks that its token reaches what the message names. */
@Singleton
final class SubscriptionReader {
    private static final int MOST_NAMED = 100;

    record Subscribe(
            @Nullable String type,
            @Nullable List<@Nullable String> eventTypes,
            @Nullable List<@Nullable String> inboxIds,
            @Nullable List<@Nullable String> podIds) {}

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

    /** Each message counts as a request. */
    Uni<Subscription> read(Caller caller, byte[] message) {
        return limiter.admit(caller, false)
                .invoke(LimitResult::checkAdmitted)
                .chain(() -> checked(caller, bodies.read(message, Subscribe.class)));
    }

    private Uni<Subscription> checked(Caller caller, Subscribe wish) {
        if (!Params.text(wish.type()).equals("subscribe")) {
            throw Refusal.invalid("The field type must be subscribe.");
        }
        List<String> types = Params.texts("event_types", wish.eventTypes()).stream()
                .map(AgentMailEventTypes::checked)
                .distinct()
                .toList();
        List<String> inboxes = Params.texts("inbox_ids", wish.inboxIds());
        List<String> pods = Params.texts("pod_ids", wish.podIds());
        if (inboxes.size() + pods.size() > MOST_NAMED) {
            throw Refusal.invalid("One subscription can name " + MOST_NAMED + " inboxes and pods.");
        }
        return Unis.inTurn(
                        inboxes, id -> mailboxes.get(caller, Params.mailbox(id)).map(MailboxInfo::getAddress))
                .chain(addresses ->
                        Unis.inTurn(pods, id -> pod(caller, id)).map(ids -> new Subscription(types, addresses, ids)));
    }

    private Uni<String> pod(Caller caller, String id) {
        // An inbox's key cannot look its own pod up, but auth/me names it.
        if (!id.isEmpty() && id.equals(caller.getWorkspaceId())) {
            return Uni.createFrom().item(id);
        }
        return workspaces.get(caller, id).map(WorkspaceInfo::getId);
    }
}
