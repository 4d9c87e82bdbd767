package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Identities;
import io.mailyard.gateway.core.Keys;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.model.Ids;
import io.mailyard.proto.auth.CreateTokenRequest;
import io.mailyard.proto.auth.CreateTokenResponse;
import io.mailyard.proto.auth.TokenInfo;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.TokenKind;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** An admin key is a user token or a workspace key, and an agent's key is the key of its identity's mailbox. */
@Path("/api")
@RefusesNearMisses
public class InkboxKeyResource {
    public record NewApiKey(
            @Nullable String label,
            @Nullable String description,
            @Nullable String scopedIdentityId) {}

    public record KeyRecord(
            String id,
            String organizationId,
            String createdBy,
            String creatorType,
            @Nullable String scopedIdentityId,
            String label,
            @Nullable String description,
            String status,
            String last4,
            String displayPrefix,
            String createdAt,
            String updatedAt) {}

    public record MadeKey(String apiKey, KeyRecord record) {}

    /** Its times are Unix seconds. */
    public record WhoAmI(
            String authType,
            String authSubtype,
            @Nullable String scope,
            String organizationId,
            String keyId,
            String label,
            @Nullable String description,
            long createdAt,
            @Nullable Long lastUsedAt,
            @Nullable Long expiresAt) {}

    private final CurrentCaller current;
    private final Keys keys;
    private final Identities identities;
    private final Mailboxes mailboxes;

    InkboxKeyResource(CurrentCaller current, Keys keys, Identities identities, Mailboxes mailboxes) {
        this.current = current;
        this.keys = keys;
        this.identities = identities;
        this.mailboxes = mailboxes;
    }

    @POST
    @Path("/v1/api-keys")
    @Admits(Permission.MANAGE_MAILBOXES)
    @ResponseStatus(201)
    public Uni<MadeKey> create(NewApiKey key) {
        Caller caller = current.caller();
        CreateTokenRequest.Builder wish = Keys.wish(Params.required("label", key.label()), null, null)
                .setDescription(Params.text(key.description()));
        String identityId = key.scopedIdentityId();
        if (identityId == null) {
            return keys.create(caller, Keys.like(caller), wish).map(made -> shown(made, null));
        }
        return identities
                .withId(Ids.orNotFound(identityId, "identity").toString())
                .chain(identity -> keys.create(
                                caller,
                                Keys.ofMailbox(Handles.mailboxOf(identity), TokenKind.TOKEN_KIND_MAILBOX_KEY),
                                wish)
                        .map(made -> shown(made, identity.getId())));
    }

    @GET
    @Path("/whoami")
    @Admits(Permission.READ_MAIL)
    public Uni<WhoAmI> whoAmI() {
        Caller caller = current.caller();
        boolean ofAgent = !caller.getMailboxId().isEmpty();
        Uni<String> identityId = ofAgent
                ? mailboxes.get(Mailboxes.withId(caller.getMailboxId())).map(MailboxInfo::getIdentityId)
                : Uni.createFrom().item("");
        return identityId.chain(identity -> keys.own(caller)
                .map(key -> new WhoAmI(
                        "api_key",
                        ofAgent ? "api_key.agent_scoped.claimed" : "api_key.admin_scoped",
                        identity.isEmpty() ? null : "agent_identity:" + identity,
                        caller.getAccountId(),
                        key.getId(),
                        key.getName(),
                        Wire.textOrNull(key.getDescription()),
                        key.getCreatedAt().getSeconds(),
                        key.hasLastUsedAt() ? key.getLastUsedAt().getSeconds() : null,
                        key.hasExpiresAt() ? key.getExpiresAt().getSeconds() : null)));
    }

    private MadeKey shown(CreateTokenResponse made, @Nullable String identityId) {
        TokenInfo key = made.getInfo();
        String account = current.caller().getAccountId();
        return new MadeKey(
                made.getToken(),
                new KeyRecord(
                        key.getId(),
                        account,
                        account,
                        "human",
                        identityId,
                        key.getName(),
                        Wire.textOrNull(key.getDescription()),
                        "active",
                        made.getToken().substring(made.getToken().length() - 4),
                        key.getPrefix(),
                        Wire.time(key.getCreatedAt()),
                        Wire.time(key.getUpdatedAt())));
    }
}
