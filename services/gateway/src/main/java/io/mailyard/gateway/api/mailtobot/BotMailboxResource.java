package io.mailyard.gateway.api.mailtobot;

import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Names;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.NewMailbox;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/mailboxes")
public class BotMailboxResource {
    private static final Duration RETENTION = Duration.ofDays(1);

    public record NewMailboxJson(@Nullable String name) {}

    @CamelCase
    public record MailboxJson(String id, String name, String address, long messageCount, String createdAt) {
        static MailboxJson of(MailboxInfo mailbox) {
            return new MailboxJson(
                    mailbox.getId(),
                    Mailboxes.localPart(mailbox),
                    mailbox.getAddress(),
                    mailbox.getEmailCount(),
                    Wire.time(mailbox.getCreatedAt()));
        }
    }

    private final CurrentCaller current;
    private final Mailboxes mailboxes;

    BotMailboxResource(CurrentCaller current, Mailboxes mailboxes) {
        this.current = current;
        this.mailboxes = mailboxes;
    }

    @POST
    @Admits(value = Permission.MANAGE_MAILBOXES, op = true)
    @ResponseStatus(201)
    public Uni<MailboxJson> create(NewMailboxJson request, RoutingContext exchange) {
        if (!Params.text(request.name()).isEmpty()
                && current.caller().getPlan().getName().equals("free")) {
            throw Refusal.forbidden("Choosing a name needs the pro plan. Leave name out to get a random one.");
        }
        return mailboxes
                .create(
                        NewMailbox.newBuilder()
                                .setLocalPart(Names.check("name", request.name()))
                                .setRetentionSeconds(RETENTION.toSeconds()),
                        exchange)
                .map(made -> MailboxJson.of(made.getMailbox()));
    }

    @GET
    @Admits(Permission.READ_MAIL)
    public Uni<List<MailboxJson>> list() {
        return mailboxes.list(true).map(all -> all.stream().map(MailboxJson::of).toList());
    }

    @DELETE
    @Path("/{name}")
    @Admits(Permission.MANAGE_MAILBOXES)
    public Uni<Void> delete(@RestPath String name) {
        return mailboxes.delete(Params.mailbox(name));
    }
}
