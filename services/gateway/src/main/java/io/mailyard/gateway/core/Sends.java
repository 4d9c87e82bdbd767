package io.mailyard.gateway.core;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.SendTime;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Idempotency;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.ForwardOptions;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.Postponed;
import io.mailyard.proto.mailbox.SavedSend;
import io.mailyard.proto.mailbox.SendInWorkspaceRequest;
import io.mailyard.proto.mailbox.SendInWorkspaceResponse;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.proto.mailbox.SendResponse;
import io.mailyard.proto.mailbox.SendService;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** The calls that send mail. Each heeds Idempotency-Key. */
@Singleton
public record Sends(CurrentCaller current, SendService service) {
    /** A mail that has left has the first three fields. One that is held or scheduled has the others. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Sent(
            @Nullable String id,
            @Nullable String messageId,
            @Nullable String threadId,
            String status,
            @Nullable String draftId,
            @Nullable String sendAt) {
        static Sent of(SendResponse sent) {
            Postponed later = sent.getPostponed();
            return sent.hasPostponed()
                    ? new Sent(
                            null,
                            null,
                            null,
                            later.getHeld() ? "held" : "scheduled",
                            later.getDraftId(),
                            Wire.timeOrNull(later.getSendAt()))
                    : new Sent(sent.getId(), sent.getMessageId(), sent.getThreadId(), "sent", null, null);
        }
    }

    public static SendRequest.Builder at(@Nullable SendTime time, SendRequest.Builder mail) {
        return time == null ? mail : mail.setSendAt(time.toProto());
    }

    public static SendRequest.Builder forward(String emailId, Draft draft) {
        return SendRequest.newBuilder().setForward(emailId).setDraft(draft);
    }

    /** With no option set, it is the same request as without any, also to an Idempotency-Key. */
    public static SendRequest.Builder forward(String emailId, Draft draft, ForwardOptions options) {
        SendRequest.Builder forward = forward(emailId, draft);
        return options.equals(ForwardOptions.getDefaultInstance()) ? forward : forward.setForwardOptions(options);
    }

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

    /** For an API that can say that the mail is held or scheduled. */
    public Uni<Sent> send(SendRequest.Builder mail, HttpServerRequest request) {
        return send(current.caller(), mail.setMayHold(true), Params.idempotency(request))
                .map(Sent::of);
    }

    /** For an API that cannot, so that a mail which needs approval is refused. */
    public Uni<SendResponse> sendAtOnce(SendRequest.Builder mail, HttpServerRequest request) {
        return send(current.caller(), mail, Params.idempotency(request));
    }

    public Uni<SendResponse> send(Caller caller, SendRequest.Builder mail, Idempotency key) {
        return service.send(mail.setCaller(caller).setIdempotency(key).build());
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
