package io.mailyard.gateway.inkbox;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.input.Choice;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.Patch;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.settings.Settings;
import io.mailyard.proto.mailbox.CreateMailboxRequest;
import io.mailyard.proto.mailbox.UpdateMailboxRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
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
            @Nullable String filterMode) {}

    public record MailboxPatch(
            Patch<String> displayName,
            Patch<String> webhookUrl,
            @Nullable String filterMode) {}

    private final Mailboxes mailboxes;

    InkboxMailboxResource(Mailboxes mailboxes) {
        this.mailboxes = mailboxes;
    }

    @POST
    @Admits(value = Permission.MANAGE_MAILBOXES, op = true)
    @ResponseStatus(201)
    public Uni<InkboxMailbox> create(NewMailboxJson request, RoutingContext exchange) {
        CreateMailboxRequest.Builder create = CreateMailboxRequest.newBuilder()
                .setIdentityHandle(Handles.typed(request.agentHandle()))
                .setMailbox(InkboxMailbox.wish(request.emailLocalPart(), request.displayName())
                        .setWhitelist(
                                Choice.WHITELIST.read(request.filterMode()).orElse(false)));
        return mailboxes.create(create, exchange).map(made -> InkboxMailbox.of(made.getMailbox()));
    }

    @GET
    @Admits(Permission.READ_MAIL)
    public Uni<List<InkboxMailbox>> listActive() {
        return mailboxes
                .list(false)
                .map(all -> all.stream()
                        .filter(mailbox -> !mailbox.getPaused())
                        .map(InkboxMailbox::of)
                        .toList());
    }

    @GET
    @Path("/{address}")
    @Admits(Permission.READ_MAIL)
    public Uni<InkboxMailbox> get(@RestPath String address) {
        return mailboxes.get(Params.mailbox(address)).map(InkboxMailbox::of);
    }

    @PATCH
    @Path("/{address}")
    public Uni<InkboxMailbox> update(@RestPath String address, MailboxPatch patch) {
        UpdateMailboxRequest.Builder change = UpdateMailboxRequest.newBuilder();
        patch.displayName().orCleared("").ifPresent(change::setDisplayName);
        patch.webhookUrl().orCleared("").map(InkboxMailboxResource::checkUrl).ifPresent(change::setWebhookUrl);
        Choice.WHITELIST.read(patch.filterMode()).ifPresent(change::setWhitelist);
        return mailboxes.update(Params.mailbox(address), change).map(InkboxMailbox::updated);
    }

    @DELETE
    @Path("/{address}")
    public Uni<Void> delete(@RestPath String address) {
        return mailboxes.delete(Params.mailbox(address));
    }

    private static String checkUrl(String url) {
        try {
            return url.isBlank() ? "" : Settings.toHttpUrl(Params.text(url)).toString();
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("webhook_url must be an https:// URL.");
        }
    }
}
