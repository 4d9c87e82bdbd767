package io.mailyard.gateway.core;

import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Idempotency;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.SavedSend;
import io.mailyard.proto.mailbox.SendInWorkspaceRequest;
import io.mailyard.proto.mailbox.SendInWorkspaceResponse;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.proto.mailbox.SendService;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** The calls that send mail. Each heeds Idempotency-Key. */
@Singleton
public record Sends(CurrentCaller current, SendService service) {
    public record Sent(String id, String messageId, String threadId) {}

    public static SendRequest.Builder from(String address, Draft draft) {
        return SendRequest.newBuilder()
                .setFrom(Params.withPlusRestored(address))
                .setDraft(draft);
    }

    public static SendRequest.Builder reply(String emailId, @Nullable Boolean all, Draft draft) {
        SendRequest.Builder reply = SendRequest.newBuilder().setDraft(draft);
        return Boolean.TRUE.equals(all) ? reply.setReplyAll(emailId) : reply.setReply(emailId);
    }

    /** With a version, the draft is sent only if it is still that one. */
    public static SendRequest.Builder saved(String draftId, @Nullable Long version) {
        SavedSend.Builder saved = SavedSend.newBuilder().setDraft(Drafts.withId(draftId));
        return SendRequest.newBuilder().setSaved(version == null ? saved : saved.setVersion(version));
    }

    public Uni<Sent> send(SendRequest.Builder mail, HttpServerRequest request) {
        return send(current.caller(), mail, Params.idempotency(request));
    }

    public Uni<Sent> send(Caller caller, SendRequest.Builder mail, Idempotency key) {
        return service.send(mail.setCaller(caller).setIdempotency(key).build())
                .map(sent -> new Sent(sent.getId(), sent.getMessageId(), sent.getThreadId()));
    }

    public Uni<SendInWorkspaceResponse> sendInWorkspace(MailboxRef from, Draft draft, HttpServerRequest request) {
        return service.sendInWorkspace(SendInWorkspaceRequest.newBuilder()
                .setCaller(current.caller())
                .setIdempotency(Params.idempotency(request))
                .setMailbox(from)
                .setDraft(draft)
                .build());
    }
}
