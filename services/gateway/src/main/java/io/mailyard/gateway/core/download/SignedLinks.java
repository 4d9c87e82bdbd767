package io.mailyard.gateway.core.download;

import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.wire.AttachmentLinks;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Answers the current request's caller with a link to a file, which is then fetched without a token. */
@Singleton
public record SignedLinks(AttachmentLinks signer, ClientSettings clients, CurrentCaller current) {
    public static final Duration LIFETIME = Duration.ofHours(1);

    public record Signed(String url, Instant expiry) {}

    /** The index is an attachment's, or {@link AttachmentLinks#RAW_MAIL}. */
    public Signed toFileOf(Email email, int index, HttpServerRequest request) {
        return sign(
                new AttachmentLinks.Grant(
                        current.caller().getAccountId(), email.getSummary().getId(), index),
                request);
    }

    public Signed toFileOf(SavedDraft draft, DraftAttachment file, HttpServerRequest request) {
        return sign(
                AttachmentLinks.Grant.ofDraftFile(current.caller().getAccountId(), draft.getId(), file.getId()),
                request);
    }

    private Signed sign(AttachmentLinks.Grant grant, HttpServerRequest request) {
        Instant expiry = Instant.now().plus(LIFETIME).truncatedTo(ChronoUnit.SECONDS);
        return new Signed(signer.sign(Client.of(request, clients).ownOrigin(), grant, expiry), expiry);
    }
}
