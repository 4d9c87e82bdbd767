package io.mailyard.gateway.api.agentmail;

import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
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
public record AgentSends(CurrentCaller current, Sends sends, RetryKeys retryKeys) {
    public record Sent(String messageId, String threadId) {}

    Uni<Sent> send(SendRequest.Builder mail, HttpServerRequest request) {
        // The answer has a message's id, which a mail that has not left lacks.
        if (mail.hasSendAt()) {
            throw Refusal.invalid("Only a draft takes send_at. Create a draft with it, and it is sent at that time.");
        }
        Caller caller = current.caller();
        Idempotency given = Params.idempotency(request);
        Function<String, Uni<SendResponse>> send = key ->
                sends.send(caller, mail.clone(), given.toBuilder().setKey(key).build());
        return (given.getKey().isEmpty()
                        ? retryKeys.withKey(caller.getTokenId(), mail.build(), send)
                        : send.apply(given.getKey()))
                .map(sent -> new Sent(sent.getMessageId(), sent.getThreadId()));
    }
}
