package io.mailyard.gateway.api.inkbox;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.mailyard.gateway.core.Identities;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.Patch;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.proto.mailbox.CreateIdentityRequest;
import io.mailyard.proto.mailbox.IdentityInfo;
import io.mailyard.proto.mailbox.UpdateIdentityRequest;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/identities")
@Admits(Permission.MANAGE_MAILBOXES)
public class IdentityResource {
    private static final Pattern SDK = Pattern.compile("inkbox-(python|typescript)/");
    private static final TwoWordField WHITELIST = new TwoWordField("mail_filter_mode", "whitelist", "blacklist");

    public record NestedMailbox(
            @Nullable String displayName,
            @Nullable String emailLocalPart,
            @Nullable String sendingDomain) {}

    public record NewIdentity(
            @Nullable String agentHandle,
            @Nullable String displayName,
            @Nullable String description,
            @Nullable NestedMailbox mailbox) {}

    public record IdentityPatch(
            @JsonAlias("new_handle") @Nullable String agentHandle,
            Patch<String> displayName,
            Patch<String> description,
            @Nullable String mailFilterMode) {}

    public record IdentityJson(
            String id,
            String organizationId,
            String agentHandle,
            String displayName,
            @Nullable String description,
            String mailFilterMode,
            @Nullable String emailAddress,
            @Nullable InkboxMailbox mailbox,
            String createdAt,
            String updatedAt) {
        static IdentityJson of(IdentityInfo identity, Map<String, WebhookInfo> webhooks) {
            return new IdentityJson(
                    identity.getId(),
                    identity.getAccountId(),
                    identity.getHandle(),
                    identity.getDisplayName().isEmpty() ? identity.getHandle() : identity.getDisplayName(),
                    Wire.textOrNull(identity.getDescription()),
                    WHITELIST.word(identity.getMailbox().getWhitelist()),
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
        String handle = Handles.checked(identity.agentHandle());
        CreateIdentityRequest.Builder request = CreateIdentityRequest.newBuilder()
                .setHandle(handle)
                .setDisplayName(Params.text(identity.displayName()))
                .setDescription(Params.text(identity.description()));
        // The SDKs expect every identity to have a mailbox, named after it. The reference has an identity start without
        // one.
        boolean fromSdk = SDK.matcher(Params.text(exchange.request().getHeader(HttpHeaders.USER_AGENT)))
                .find();
        if (identity.mailbox() != null || fromSdk) {
            NestedMailbox mailbox = Objects.requireNonNullElse(identity.mailbox(), new NestedMailbox(null, null, null));
            String fallback = fromSdk ? handle : null;
            request.setOwnsMailbox(identity.mailbox() == null)
                    .setMailbox(InkboxMailbox.wish(
                            firstOf(mailbox.emailLocalPart(), fallback),
                            mailbox.sendingDomain(),
                            firstOf(mailbox.displayName(), firstOf(identity.displayName(), fallback))));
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
    @Admits(Permission.READ_MAIL)
    public Uni<IdentityJson> get(@RestPath String handle) {
        return identities.get(Handles.typed(handle)).chain(this::show);
    }

    @PATCH
    @Path("/{handle}")
    public Uni<IdentityJson> update(@RestPath String handle, IdentityPatch patch) {
        UpdateIdentityRequest.Builder change = UpdateIdentityRequest.newBuilder();
        Optional.ofNullable(patch.agentHandle()).map(Handles::checked).ifPresent(change::setNewHandle);
        patch.displayName().orCleared("").ifPresent(change::setDisplayName);
        patch.description().orCleared("").ifPresent(change::setDescription);
        WHITELIST.read(patch.mailFilterMode()).ifPresent(change::setWhitelist);
        return change.build().equals(UpdateIdentityRequest.getDefaultInstance())
                ? get(handle)
                : identities.update(Handles.typed(handle), change).chain(this::show);
    }

    @DELETE
    @Path("/{handle}")
    public Uni<Void> delete(@RestPath String handle) {
        return identities.delete(Handles.typed(handle));
    }

    private Uni<IdentityJson> show(IdentityInfo identity) {
        return urls.byMailbox().map(webhooks -> IdentityJson.of(identity, webhooks));
    }

    private static @Nullable String firstOf(@Nullable String one, @Nullable String other) {
        return one == null ? other : one;
    }
}
