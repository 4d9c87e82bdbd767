package io.mailyard.gateway.api.momail;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.async.Unis;
import io.mailyard.gateway.core.DraftBody;
import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.FileJson;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.gateway.input.SendTime;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.SendRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** MoMail documents these routes, but not their fields. They are those of {@code /v1}, with {@code mailbox_id}. */
@Path("/v1/api")
@Admits(Permission.SEND_MAIL)
@RefusesNearMisses
public class MoMailSendResource {
    public record MailJson(
            @Nullable String mailboxId,
            @Nullable List<@Nullable String> to,
            @Nullable List<@Nullable String> cc,
            @Nullable List<@Nullable String> bcc,
            @Nullable List<@Nullable String> replyTo,
            @Nullable String subject,
            @Nullable String text,
            @Nullable String html,
            @Nullable List<@Nullable FileJson> attachments,
            @Nullable List<@Nullable String> labels,
            @Nullable Map<String, @Nullable String> headers,
            @Nullable Boolean automated,
            @Nullable Boolean all,
            @Nullable Boolean trackOpens,
            @Nullable SendTime sendAt)
            implements DraftBody {
        Draft toDraft() {
            DraftFields.refuseOpenTracking("track_opens", trackOpens);
            return withoutAttachments()
                    .addAllAttachments(FileJson.toAttachments(attachments))
                    .setAutomated(Boolean.TRUE.equals(automated))
                    .build();
        }
    }

    public record Accepted(boolean success, @JsonUnwrapped Sends.Sent sent) {}

    private final Mailboxes mailboxes;
    private final Emails emails;
    private final Sends sends;

    MoMailSendResource(Mailboxes mailboxes, Emails emails, Sends sends) {
        this.mailboxes = mailboxes;
        this.emails = emails;
        this.sends = sends;
    }

    @POST
    @Path("/emails/send")
    @CarriesAttachments
    @ResponseStatus(202)
    public Uni<Accepted> send(MailJson mail, HttpServerRequest request) {
        Params.required("subject", mail.subject());
        return mailboxes
                .get(Mailboxes.withId(Params.required("mailbox_id", mail.mailboxId())))
                .chain(mailbox -> send(mail, Sends.from(mailbox.getAddress(), mail.toDraft()), request));
    }

    @POST
    @Path("/emails/{id}/reply")
    @CarriesAttachments
    @ResponseStatus(202)
    public Uni<Accepted> reply(@RestPath String id, MailJson mail, HttpServerRequest request) {
        DraftFields.checkReply(mail.text(), mail.html(), mail.attachments());
        String mailboxId = mail.mailboxId();
        // A reply goes out from the mailbox that has the email, so no other may be named.
        Uni<?> checked = mailboxId == null
                ? Unis.done()
                : mailboxes.get(Mailboxes.withId(mailboxId)).chain(mailbox -> emails.find(mailbox, id));
        return checked.chain(() -> send(mail, Sends.reply(id, mail.all(), mail.toDraft()), request));
    }

    private Uni<Accepted> send(MailJson mail, SendRequest.Builder written, HttpServerRequest request) {
        return sends.send(Sends.at(mail.sendAt(), written), request).map(sent -> new Accepted(true, sent));
    }
}
