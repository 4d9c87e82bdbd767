package io.mailyard.gateway.api.inkbox;

import io.mailyard.async.Unis;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.Patch;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.model.Inputs;
import io.mailyard.proto.mailbox.CreateMailboxRequest;
import io.mailyard.proto.mailbox.UpdateMailboxRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/mailboxes")
@Admits(Permission.MANAGE_MAILBOXES)
public class InkboxMailboxResource {
    public record NewMailboxJson(
            @Nullable String agentHandle,
            @Nullable String displayName,
            @Nullable String emailLocalPart,
            @Nullable String sendingDomain,
            @Nullable String filterMode) {}

    public record MailboxPatch(
            Patch<String> displayName,
            Patch<String> webhookUrl,
            @Nullable String filterMode) {}

    private final Mailboxes mailboxes;
    private final WebhookUrls urls;

    InkboxMailboxResource(Mailboxes mailboxes, WebhookUrls urls) {
        this.mailboxes = mailboxes;
        this.urls = urls;
    }

    @POST
    @Admits(value = Permission.MANAGE_MAILBOXES, op = true)
    @ResponseStatus(201)
    public Uni<InkboxMailbox> create(NewMailboxJson request, RoutingContext exchange) {
        CreateMailboxRequest.Builder create = CreateMailboxRequest.newBuilder()
                .setIdentityHandle(Handles.typed(request.agentHandle()))
                .setMailbox(InkboxMailbox.wish(request.emailLocalPart(), request.sendingDomain(), request.displayName())
                        .setWhitelist(TwoWordField.WHITELIST
                                .read(request.filterMode())
                                .orElse(false)));
        return mailboxes.create(create, exchange).map(made -> InkboxMailbox.of(made.getMailbox(), Map.of()));
    }

    @GET
    @Admits(Permission.READ_MAIL)
    public Uni<List<InkboxMailbox>> listActive() {
        return urls.byMailbox()
                .chain(webhooks -> mailboxes
                        .list(false)
                        .map(all -> all.stream()
                                .filter(mailbox -> !mailbox.getPaused())
                                .map(mailbox -> InkboxMailbox.of(mailbox, webhooks))
                                .toList()));
    }

    @GET
    @Path("/{address}")
    @Admits(Permission.READ_MAIL)
    public Uni<InkboxMailbox> get(@RestPath String address) {
        return mailboxes
                .get(Params.mailbox(address))
                .chain(mailbox -> urls.byMailbox().map(webhooks -> InkboxMailbox.of(mailbox, webhooks)));
    }

    @PATCH
    @Path("/{address}")
    public Uni<InkboxMailbox> update(@RestPath String address, MailboxPatch patch, HttpServerRequest request) {
        UpdateMailboxRequest.Builder change = UpdateMailboxRequest.newBuilder();
        // Checked here too, so that a bad name is refused before the webhook has changed.
        patch.displayName()
                .orCleared("")
                .map(name -> Inputs.label("display_name", name))
                .ifPresent(change::setDisplayName);

        TwoWordField.WHITELIST.read(patch.filterMode()).ifPresent(change::setWhitelist);
        return patch.webhookUrl()
                .orCleared("")
                .map(url -> mailboxes.get(Params.mailbox(address)).chain(mailbox -> urls.set(mailbox, url, request)))
                .orElseGet(Unis::done)
                .chain(() -> mailboxes.update(Params.mailbox(address), change))
                .chain(updated -> urls.byMailbox().map(webhooks -> InkboxMailbox.updated(updated, webhooks)));
    }

    @DELETE
    @Path("/{address}")
    public Uni<Void> delete(@RestPath String address) {
        return mailboxes.delete(Params.mailbox(address));
    }
}
