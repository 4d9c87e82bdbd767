package io.mailyard.gateway.agentmail;

import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Idempotency;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.proto.mailbox.SendResponse;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.function.Function;

/** Makes the call that every send of this API ends in. Nothing that could fail comes after it. */
@Singleton
public final class Sending {
    public record Sent(String messageId, String threadId) {}

    private final Call call;
    private final Stubs stubs;
    private final Repeats repeats;

    Sending(Call call, Stubs stubs, Repeats repeats) {
        this.call = call;
        this.stubs = stubs;
        this.repeats = repeats;
    }

    Uni<Sent> send(SendRequest.Builder mail, HttpServerRequest request) {
        Caller caller = call.caller();
        Idempotency given = Params.idempotency(request);
        Function<String, Uni<SendResponse>> send = key -> stubs.sending()
                .send(mail.clone()
                        .setCaller(caller)
                        .setIdempotency(given.toBuilder().setKey(key))
                        .build());
        return (given.getKey().isEmpty()
                        ? repeats.withKey(caller.getTokenId(), mail.build(), send)
                        : send.apply(given.getKey()))
                .map(sent -> new Sent(sent.getMessageId(), sent.getThreadId()));
    }
}
