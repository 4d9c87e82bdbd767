package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.gateway.core.download.SignedLinks;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.wire.AttachmentLinks;
import io.mailyard.wire.Wire;
import io.mailyard.wire.agentmail.AgentMailAttachment;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;

/** AgentMail's answers to a request for a download. */
@Singleton
public record Links(SignedLinks signer) {

    public record RawLink(String messageId, long size, String downloadUrl, String expiresAt) {}

    public record AttachmentLink(@JsonUnwrapped AgentMailAttachment attachment, String downloadUrl, String expiresAt) {}

    RawLink toRaw(Email email, HttpServerRequest request) {
        SignedLinks.Signed link = signer.toFileOf(email, AttachmentLinks.RAW_MAIL, request);
        return new RawLink(email.getUniqueMessageId(), email.getSize(), link.url(), Wire.time(link.expiry()));
    }

    AttachmentLink toAttachment(Email email, AgentMailAttachment.Id id, HttpServerRequest request) {
        if (!id.emailId().equals(email.getSummary().getId())
                || id.index() >= email.getContent().getAttachmentsCount()) {
            throw Ids.unknown("attachment");
        }
        return link(
                AgentMailAttachment.of(id, email.getContent().getAttachments(id.index())),
                signer.toFileOf(email, id.index(), request));
    }

    AttachmentLink toAttachment(SavedDraft draft, String id, HttpServerRequest request) {
        DraftAttachment file = draft.getContent().getAttachmentsList().stream()
                .filter(one -> one.getId().equalsIgnoreCase(id.strip()))
                .findFirst()
                .orElseThrow(() -> Ids.unknown("attachment"));
        return link(AgentMailAttachment.of(file), signer.toFileOf(draft, file, request));
    }

    private static AttachmentLink link(AgentMailAttachment file, SignedLinks.Signed link) {
        return new AttachmentLink(file, link.url(), Wire.time(link.expiry()));
    }
}
