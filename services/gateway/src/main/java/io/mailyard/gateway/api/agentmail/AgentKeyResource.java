package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.gateway.core.Keys;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.proto.auth.ListTokensRequest;
import io.mailyard.proto.auth.TokenInfo;
import io.mailyard.proto.auth.TokenScope;
import io.mailyard.proto.common.TokenKind;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** An organization's key is a user token, a pod's a workspace key, and an inbox's a mailbox key. */
@Path("/v0/api-keys")
@Admits(Permission.MANAGE_MAILBOXES)
@RefusesNearMisses
public class AgentKeyResource {
    private static final List<String> OF_A_READER = List.of(
            "inbox_read", "message_read", "draft_read", "label_spam_read", "label_blocked_read", "label_trash_read");
    private static final List<String> OF_A_DRAFTER =
            List.of("message_update", "message_delete", "draft_create", "draft_update", "draft_delete");
    private static final List<String> OF_A_WIDER_READER =
            List.of("webhook_read", "list_entry_read", "api_key_read", "pod_read");

    /** The last two are read only to be refused: passing over them would give a key that can do more than was asked. */
    public record KeyFields(
            @Nullable String name,
            @Nullable ObjectNode permissions,
            @Nullable ObjectNode publicKey) {
        void check() {
            Params.refuse(
                    "permissions",
                    permissions != null,
                    "has no such permissions, only read_only and draft_only keys, which /v1 makes");
            Params.refuse("public_key", publicKey != null, "has bearer keys only");
        }
    }

    /** Only the answer that makes a key has {@code apiKey}, and it lacks the fields that a key gets later. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record ApiKey(
            @Nullable String type,
            String apiKeyId,
            @Nullable String apiKey,
            String prefix,
            String name,
            @Nullable String podId,
            @Nullable String inboxId,
            @Nullable Map<String, Boolean> permissions,
            @Nullable String usedAt,
            String createdAt,
            @Nullable String updatedAt,
            @Nullable String expiresAt) {
        static ApiKey of(TokenInfo key, @Nullable String inboxId, @Nullable String secret) {
            return new ApiKey(
                    secret == null ? "bearer" : null,
                    key.getId(),
                    secret,
                    key.getPrefix(),
                    key.getName(),
                    Wire.textOrNull(key.getWorkspaceId()),
                    inboxId,
                    permissionsOf(key),
                    Wire.timeOrNull(key.getLastUsedAt()),
                    Wire.time(key.getCreatedAt()),
                    secret == null ? Wire.time(key.getUpdatedAt()) : null,
                    Wire.timeOrNull(key.getExpiresAt()));
        }
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record KeyPage(int count, @Nullable String nextPageToken, List<ApiKey> apiKeys) {}

    private final CurrentCaller current;
    private final Keys keys;
    private final Mailboxes mailboxes;

    AgentKeyResource(CurrentCaller current, Keys keys, Mailboxes mailboxes) {
        this.current = current;
        this.keys = keys;
        this.mailboxes = mailboxes;
    }

    @POST
    public Uni<ApiKey> create(KeyFields wish, RoutingContext exchange) {
        wish.check();
        String inboxId = Levels.inboxOf(exchange).map(MailboxInfo::getAddress).orElse(null);
        return keys.create(current.caller(), scopeOf(exchange), wish.name())
                .map(made -> ApiKey.of(made.getInfo(), inboxId, made.getToken()));
    }

    @GET
    public Uni<KeyPage> list(@BeanParam Paging paging, @RestQuery @Nullable String type, RoutingContext exchange) {
        if (new TwoWordField("type", "public_key", "bearer").read(type).orElse(false)) {
            return Uni.createFrom().item(new KeyPage(0, null, List.of()));
        }
        ListTokensRequest.Builder request = ListTokensRequest.newBuilder()
                .setScope(scopeOf(exchange))
                .setLimit(paging.limit() + 1)
                .setCursor(paging.lastId())
                .setNewestFirst(!paging.ascending());
        return keys.list(current.caller(), request)
                .chain(this::shown)
                .map(found -> paging.cut(found, ApiKey::apiKeyId))
                .map(page -> new KeyPage(page.items().size(), page.nextPageToken(), page.items()));
    }

    @GET
    @Path("/{keyId}")
    public Uni<ApiKey> get(@RestPath String keyId, RoutingContext exchange) {
        return keys.get(current.caller(), scopeOf(exchange), keyId).chain(this::shown);
    }

    @PATCH
    @Path("/{keyId}")
    public Uni<ApiKey> update(@RestPath String keyId, KeyFields patch, RoutingContext exchange) {
        patch.check();
        return keys.rename(current.caller(), scopeOf(exchange), keyId, patch.name())
                .chain(this::shown);
    }

    @DELETE
    @Path("/{keyId}")
    public Uni<Void> delete(@RestPath String keyId, RoutingContext exchange) {
        return keys.revoke(current.caller(), scopeOf(exchange), keyId);
    }

    private TokenScope scopeOf(RoutingContext exchange) {
        return Levels.inboxOf(exchange)
                .map(inbox -> Keys.ofMailbox(inbox, TokenKind.TOKEN_KIND_MAILBOX_KEY))
                .orElseGet(() -> Keys.like(current.caller()).toBuilder()
                        .setWithNarrower(true)
                        .build());
    }

    private Uni<ApiKey> shown(TokenInfo key) {
        return shown(List.of(key)).map(one -> one.get(0));
    }

    // A key whose mailbox has just been deleted shows that mailbox's id. With none, it would pass for a pod's key.
    private Uni<List<ApiKey>> shown(List<TokenInfo> found) {
        return mailboxes
                .addressesOf(found.stream().map(TokenInfo::getMailboxId))
                .map(addresses -> found.stream()
                        .map(key -> ApiKey.of(
                                key,
                                Wire.textOrNull(addresses.getOrDefault(key.getMailboxId(), key.getMailboxId())),
                                null))
                        .toList());
    }

    /** Null stands for all. */
    private static @Nullable Map<String, Boolean> permissionsOf(TokenInfo key) {
        List<String> more =
                key.getDraftOnly() ? OF_A_DRAFTER : key.getMailboxId().isEmpty() ? OF_A_WIDER_READER : List.of();
        return key.getReadOnly() || key.getDraftOnly()
                ? Stream.concat(OF_A_READER.stream(), more.stream())
                        .collect(Collectors.toMap(name -> name, name -> true))
                : null;
    }
}
