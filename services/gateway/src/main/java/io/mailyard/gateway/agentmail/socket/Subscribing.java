package io.mailyard.gateway.agentmail.socket;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.gateway.input.JsonBodies;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.limit.Limiter;
import io.mailyard.gateway.limit.Ticket;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Unis;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.auth.GetWorkspaceRequest;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.GetMailboxRequest;
import io.mailyard.wire.agentmail.AgentMailEventTypes;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a client's message, and checks that its token reaches what the message names. */
@Singleton
final class Subscribing {
    private static final int MOST_NAMED = 100;

    record Subscribe(
            @Nullable String type,
            @Nullable List<@Nullable String> eventTypes,
            @Nullable List<@Nullable String> inboxIds,
            @Nullable List<@Nullable String> podIds) {}

    private final JsonBodies bodies;
    private final Limiter limiter;
    private final Stubs stubs;

    Subscribing(ObjectMapper json, Limiter limiter, Stubs stubs) {
        this.bodies = new JsonBodies(json);
        this.limiter = limiter;
        this.stubs = stubs;
    }

    /** Each message counts as a request. */
    Uni<Subscription> read(Caller caller, byte[] message) {
        return limiter.admit(caller, false)
                .invoke(Ticket::checkAdmitted)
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
        return Unis.inTurn(inboxes, id -> inbox(caller, id))
                .chain(addresses -> Unis.inTurn(pods, id -> pod(caller, id))
                        .map(workspaces -> new Subscription(types, addresses, workspaces)));
    }

    private Uni<String> inbox(Caller caller, String id) {
        return stubs.mailboxes()
                .getMailbox(GetMailboxRequest.newBuilder()
                        .setCaller(caller)
                        .setMailbox(Params.mailbox(id))
                        .build())
                .map(found -> found.getMailbox().getAddress());
    }

    private Uni<String> pod(Caller caller, String id) {
        // An inbox's key cannot look its own pod up, but auth/me names it.
        if (!id.isEmpty() && id.equals(caller.getWorkspaceId())) {
            return Uni.createFrom().item(id);
        }
        return stubs.workspaces()
                .getWorkspace(GetWorkspaceRequest.newBuilder()
                        .setCaller(caller)
                        .setId(id)
                        .build())
                .map(found -> found.getWorkspace().getId());
    }
}
