package io.mailyard.gateway.api.inkbox;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.mailyard.gateway.core.Identities;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.proto.mailbox.CreateIdentityRequest;
import io.mailyard.proto.mailbox.IdentityInfo;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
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

@Path("/api/v1/identities")
@Admits(Permission.MANAGE_MAILBOXES)
public class IdentityResource {
    public record NestedMailbox(
            @Nullable String displayName, @Nullable String emailLocalPart) {}

    public record NewIdentity(
            @Nullable String agentHandle, @Nullable NestedMailbox mailbox) {}

    public record IdentityPatch(
            @JsonAlias("new_handle") @Nullable String agentHandle) {}

    public record IdentityJson(
            String id,
            String organizationId,
            String agentHandle,
            @Nullable String emailAddress,
            @Nullable InkboxMailbox mailbox,
            String createdAt,
            String updatedAt) {
        static IdentityJson of(IdentityInfo identity, Map<String, WebhookInfo> webhooks) {
            return new IdentityJson(
                    identity.getId(),
                    identity.getAccountId(),
                    identity.getHandle(),
                    Wire.textOrNull(identity.getMailbox().getAddress()),
                    identity.hasMailbox() ? InkboxMailbox.of(identity.getMailbox(), webhooks) : null,
                    Wire.time(identity.getCreatedAt()),
                    Wire.time(identity.getUpdatedAt()));
        }
    }

    private final Identities identities;
    private final WebhookUrls urls;

    IdentityResource(Identities identities, WebhookUrls urls) {
        this.identities = identities;
        this.urls = urls;
    }

    @POST
    @ResponseStatus(201)
    public Uni<IdentityJson> create(NewIdentity identity, RoutingContext exchange) {
        CreateIdentityRequest.Builder request =
                CreateIdentityRequest.newBuilder().setHandle(Handles.checked(identity.agentHandle()));

        NestedMailbox mailbox = identity.mailbox();
        if (mailbox != null) {
            request.setMailbox(InkboxMailbox.wish(mailbox.emailLocalPart(), mailbox.displayName()));
        }
        return identities.create(request, exchange).map(made -> IdentityJson.of(made, Map.of()));
    }

    @GET
    public Uni<List<IdentityJson>> list() {
        return identities
                .list()
                .chain(all -> urls.byMailbox()
                        .map(webhooks -> all.stream()
                                .map(identity -> IdentityJson.of(identity, webhooks))
                                .toList()));
    }

    @GET
    @Path("/{handle}")
    public Uni<IdentityJson> get(@RestPath String handle) {
        return identities.get(Handles.typed(handle)).chain(this::show);
    }

    @PATCH
    @Path("/{handle}")
    public Uni<IdentityJson> rename(@RestPath String handle, IdentityPatch patch) {
        return patch.agentHandle() == null
                ? get(handle)
                : identities
                        .rename(Handles.typed(handle), Handles.checked(patch.agentHandle()))
                        .chain(this::show);
    }

    @DELETE
    @Path("/{handle}")
    public Uni<Void> delete(@RestPath String handle) {
        return identities.delete(Handles.typed(handle));
    }

    private Uni<IdentityJson> show(IdentityInfo identity) {
        return urls.byMailbox().map(webhooks -> IdentityJson.of(identity, webhooks));
    }
}
