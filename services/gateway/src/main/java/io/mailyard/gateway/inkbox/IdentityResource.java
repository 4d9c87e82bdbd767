package io.mailyard.gateway.inkbox;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Meter;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.Unis;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.proto.mailbox.CreateIdentityRequest;
import io.mailyard.proto.mailbox.DeleteIdentityRequest;
import io.mailyard.proto.mailbox.GetIdentityRequest;
import io.mailyard.proto.mailbox.IdentityInfo;
import io.mailyard.proto.mailbox.ListIdentitiesRequest;
import io.mailyard.proto.mailbox.RenameIdentityRequest;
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

    private final Call call;
    private final Stubs stubs;
    private final Meter meter;
    private final WebhookUrls urls;

    IdentityResource(Call call, Stubs stubs, Meter meter, WebhookUrls urls) {
        this.urls = urls;
        this.call = call;
        this.stubs = stubs;
        this.meter = meter;
    }

    /** It costs an Op only when it makes a mailbox, which only its body tells. */
    @POST
    @ResponseStatus(201)
    public Uni<IdentityJson> create(NewIdentity identity, RoutingContext exchange) {
        CreateIdentityRequest.Builder request = CreateIdentityRequest.newBuilder()
                .setCaller(call.caller())
                .setIdempotency(Params.idempotency(exchange.request()))
                .setHandle(Handles.checked(identity.agentHandle()));
        NestedMailbox mailbox = identity.mailbox();
        if (mailbox != null) {
            request.setMailbox(InkboxMailbox.wish(mailbox.emailLocalPart(), mailbox.displayName()));
        }
        return (mailbox == null ? Unis.done() : meter.debit(call.caller()))
                .chain(() -> stubs.identities().createIdentity(request.build()))
                .invoke(made -> {
                    if (made.getReplayed()) {
                        Meter.madeNothingNew(exchange);
                    }
                })
                .map(made -> IdentityJson.of(made.getIdentity(), Map.of()));
    }

    @GET
    public Uni<List<IdentityJson>> list() {
        return stubs.identities()
                .listIdentities(ListIdentitiesRequest.newBuilder()
                        .setCaller(call.caller())
                        .build())
                .chain(all -> urls.byMailbox()
                        .map(webhooks -> all.getIdentitiesList().stream()
                                .map(identity -> IdentityJson.of(identity, webhooks))
                                .toList()));
    }

    @GET
    @Path("/{handle}")
    public Uni<IdentityJson> get(@RestPath String handle) {
        return stubs.identities()
                .getIdentity(GetIdentityRequest.newBuilder()
                        .setCaller(call.caller())
                        .setHandle(Handles.typed(handle))
                        .build())
                .chain(found -> show(found.getIdentity()));
    }

    @PATCH
    @Path("/{handle}")
    public Uni<IdentityJson> rename(@RestPath String handle, IdentityPatch patch) {
        if (patch.agentHandle() == null) {
            return get(handle);
        }
        return stubs.identities()
                .renameIdentity(RenameIdentityRequest.newBuilder()
                        .setCaller(call.caller())
                        .setHandle(Handles.typed(handle))
                        .setNewHandle(Handles.checked(patch.agentHandle()))
                        .build())
                .chain(renamed -> show(renamed.getIdentity()));
    }

    @DELETE
    @Path("/{handle}")
    public Uni<Void> delete(@RestPath String handle) {
        return stubs.identities()
                .deleteIdentity(DeleteIdentityRequest.newBuilder()
                        .setCaller(call.caller())
                        .setHandle(Handles.typed(handle))
                        .build())
                .replaceWithVoid();
    }

    private Uni<IdentityJson> show(IdentityInfo identity) {
        return urls.byMailbox().map(webhooks -> IdentityJson.of(identity, webhooks));
    }
}
