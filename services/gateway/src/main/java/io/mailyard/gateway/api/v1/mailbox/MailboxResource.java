package io.mailyard.gateway.api.v1.mailbox;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Names;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.Patch;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.model.Refusal;
import io.mailyard.model.SendModes;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.NewMailbox;
import io.mailyard.proto.mailbox.UpdateMailboxRequest;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/me/mailboxes")
@Admits(Permission.MANAGE_MAILBOXES)
public class MailboxResource {
    public record NewMailboxJson(
            @Nullable String localPart,
            @Nullable String domain,
            @Nullable String workspaceId,
            @Nullable String displayName,
            @Nullable String filterMode,
            @Nullable String sendMode,
            @Nullable Long retentionSeconds) {}

    public record MailboxPatch(
            Patch<String> displayName,
            @Nullable String filterMode,
            @Nullable String sendMode,
            Patch<Long> retentionSeconds,
            @Nullable String status) {}

    public record MailboxJson(
            String id,
            String address,
            String localPart,
            String domain,
            String workspaceId,
            @Nullable String displayName,
            String filterMode,
            String sendMode,
            @Nullable Long retentionSeconds,
            String status,
            String createdAt) {
        static MailboxJson of(MailboxInfo mailbox) {
            return new MailboxJson(
                    mailbox.getId(),
                    mailbox.getAddress(),
                    Mailboxes.localPart(mailbox),
                    Mailboxes.domain(mailbox),
                    mailbox.getWorkspaceId(),
                    Wire.textOrNull(mailbox.getDisplayName()),
                    TwoWordField.WHITELIST.word(mailbox.getWhitelist()),
                    SendModes.word(mailbox.getSendMode()),
                    mailbox.hasRetentionSeconds() ? mailbox.getRetentionSeconds() : null,
                    TwoWordField.PAUSED.word(mailbox.getPaused()),
                    Wire.time(mailbox.getCreatedAt()));
        }
    }

    public record MailboxList(
            List<MailboxJson> mailboxes,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String nextBefore) {}

    private final Mailboxes mailboxes;

    MailboxResource(Mailboxes mailboxes) {
        this.mailboxes = mailboxes;
    }

    @POST
    @Admits(value = Permission.MANAGE_MAILBOXES, op = true)
    @ResponseStatus(201)
    public Uni<MailboxJson> create(NewMailboxJson request, RoutingContext exchange) {
        checkRetention(request.retentionSeconds());
        NewMailbox.Builder wish = NewMailbox.newBuilder()
                .setLocalPart(Names.check("local_part", request.localPart()))
                .setDomain(Params.text(request.domain()))
                .setWorkspaceId(Params.text(request.workspaceId()))
                .setDisplayName(Params.text(request.displayName()))
                .setWhitelist(TwoWordField.WHITELIST.read(request.filterMode()).orElse(false));
        Optional.ofNullable(request.sendMode()).map(SendModes::parse).ifPresent(wish::setSendMode);
        Optional.ofNullable(request.retentionSeconds()).ifPresent(wish::setRetentionSeconds);
        return mailboxes.create(wish, exchange).map(made -> MailboxJson.of(made.getMailbox()));
    }

    @GET
    @Admits(Permission.READ_MAIL)
    public Uni<MailboxList> list(
            @RestQuery @Nullable String q, @RestQuery @Nullable String limit, @RestQuery @Nullable String before) {
        return mailboxes
                .search(q, limit, before)
                .map(page -> new MailboxList(
                        page.mailboxes().stream().map(MailboxJson::of).toList(), page.cursor()));
    }

    @GET
    @Path("/{address}")
    @Admits(Permission.READ_MAIL)
    public Uni<MailboxJson> get(@RestPath String address) {
        return mailboxes.get(Params.mailbox(address)).map(MailboxJson::of);
    }

    @PATCH
    @Path("/{address}")
    public Uni<MailboxJson> update(@RestPath String address, MailboxPatch patch) {
        checkRetention(patch.retentionSeconds().value());
        UpdateMailboxRequest.Builder change = UpdateMailboxRequest.newBuilder();
        patch.displayName().orCleared("").ifPresent(change::setDisplayName);
        patch.retentionSeconds().orCleared(0L).ifPresent(change::setRetentionSeconds);
        TwoWordField.WHITELIST.read(patch.filterMode()).ifPresent(change::setWhitelist);
        Optional.ofNullable(patch.sendMode()).map(SendModes::parse).ifPresent(change::setSendMode);
        TwoWordField.PAUSED.read(patch.status()).ifPresent(change::setPaused);
        return mailboxes.update(Params.mailbox(address), change).map(updated -> MailboxJson.of(updated.getMailbox()));
    }

    @DELETE
    @Path("/{address}")
    public Uni<Void> delete(@RestPath String address) {
        return mailboxes.delete(Params.mailbox(address));
    }

    private static void checkRetention(@Nullable Long seconds) {
        if (seconds != null && seconds < 1) {
            throw Refusal.invalid("retention_seconds must be 1 or more, or null for as long as the plan allows.");
        }
    }
}
