package io.mailyard.gateway.api.mailpit;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.mailyard.async.Blocking;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.caught.CaughtMails;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.mime.compose.MailComposer;
import io.mailyard.mime.compose.NewMail;
import io.mailyard.model.Refusal;
import io.mailyard.routing.MailLimits;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;

@Path("/mailpit/api/v1/send")
@Admits(Permission.TEST_PORT)
public class MailpitSendResource {
    public record Sent(@JsonProperty("ID") String id) {}

    private final CaughtMails mails;
    private final Blocking blocking;
    private final MailLimits limits;

    MailpitSendResource(CaughtMails mails, Blocking blocking, MailLimits limits) {
        this.mails = mails;
        this.blocking = blocking;
        this.limits = limits;
    }

    @POST
    @CarriesAttachments
    public Uni<Sent> send(MailpitSend send) {
        NewMail mail = send.toMail();
        List<String> recipients = send.recipients();
        if (recipients.size() > limits.maxRecipients()) {
            throw Refusal.invalid(
                    "A mail can have " + limits.maxRecipients() + " recipients (MAILYARD_SMTP_MAX_RECIPIENTS).");
        }
        return blocking.call(() -> MailComposer.compose(mail))
                .chain(raw -> mails.add(raw, send.sender(), recipients))
                .map(id -> new Sent(MailpitIds.of(id)));
    }
}
