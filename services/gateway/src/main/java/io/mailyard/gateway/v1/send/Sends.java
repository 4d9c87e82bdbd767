package io.mailyard.gateway.v1.send;

import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.mailbox.SendRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;

/** Makes the call that a send, a reply and a forward share. */
@Singleton
public final class Sends {
    public record Sent(String id, String messageId, String threadId) {}

    private final Call call;
    private final Stubs stubs;

    Sends(Call call, Stubs stubs) {
        this.call = call;
        this.stubs = stubs;
    }

    Uni<Sent> send(SendRequest.Builder purpose, DraftJson draft, HttpServerRequest request) {
        return send(purpose.setDraft(draft.toDraft()), request);
    }

    public Uni<Sent> send(SendRequest.Builder purpose, HttpServerRequest request) {
        return stubs.sending()
                .send(purpose.setCaller(call.caller())
                        .setIdempotency(Params.idempotency(request))
                        .build())
                .map(sent -> new Sent(sent.getId(), sent.getMessageId(), sent.getThreadId()));
    }
}
