package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.Email;
import io.mailyard.wire.AttachmentLinks;
import io.mailyard.wire.Wire;
import io.mailyard.wire.agentmail.AgentMailAttachment;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Answers a request for a download with a signed link, which is then fetched without a token. */
@Singleton
public record Links(AttachmentLinks signer, ClientSettings clients, CurrentCaller current) {
    private static final Duration LIFETIME = Duration.ofHours(1);

    public record RawLink(String messageId, long size, String downloadUrl, String expiresAt) {}

    public record AttachmentLink(@JsonUnwrapped AgentMailAttachment attachment, String downloadUrl, String expiresAt) {}

    RawLink toRaw(Email email, HttpServerRequest request) {
        Instant expiry = expiry();
        return new RawLink(
                email.getUniqueMessageId(),
                email.getSize(),
                sign(email, AttachmentLinks.RAW_MAIL, expiry, request),
                Wire.time(expiry));
    }

    AttachmentLink toAttachment(Email email, AgentMailAttachment.Id id, HttpServerRequest request) {
        if (!id.emailId().equals(email.getSummary().getId())
                || id.index() >= email.getContent().getAttachmentsCount()) {
            throw Ids.unknown("attachment");
        }
        Instant expiry = expiry();
        return new AttachmentLink(
                AgentMailAttachment.of(id, email.getContent().getAttachments(id.index())),
                sign(email, id.index(), expiry, request),
                Wire.time(expiry));
    }

    private static Instant expiry() {
        return Instant.now().plus(LIFETIME).truncatedTo(ChronoUnit.SECONDS);
    }

    private String sign(Email email, int index, Instant expiry, HttpServerRequest request) {
        return signer.sign(
                Client.of(request, clients).ownOrigin(),
                new AttachmentLinks.Grant(
                        current.caller().getAccountId(), email.getSummary().getId(), index),
                expiry);
    }
}
