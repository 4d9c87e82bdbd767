package io.mailyard.gateway.core;

import io.mailyard.gateway.input.Params;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.proto.auth.CreateTokenRequest;
import io.mailyard.proto.auth.CreateTokenResponse;
import io.mailyard.proto.auth.DescribeTokenRequest;
import io.mailyard.proto.auth.DescribeTokenResponse;
import io.mailyard.proto.auth.ListTokensRequest;
import io.mailyard.proto.auth.ListTokensResponse;
import io.mailyard.proto.auth.RenameTokenRequest;
import io.mailyard.proto.auth.RenameTokenResponse;
import io.mailyard.proto.auth.RevokeTokenRequest;
import io.mailyard.proto.auth.TokenInfo;
import io.mailyard.proto.auth.TokenScope;
import io.mailyard.proto.auth.TokenService;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.TokenKind;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The token calls that several APIs share. */
@Singleton
public record Keys(TokenService service) {
    public static TokenScope ofAccount() {
        return TokenScope.newBuilder().setKind(TokenKind.TOKEN_KIND_USER).build();
    }

    public static TokenScope ofWorkspace(String workspaceId) {
        return TokenScope.newBuilder()
                .setKind(TokenKind.TOKEN_KIND_WORKSPACE_KEY)
                .setWorkspaceId(workspaceId)
                .build();
    }

    /** The keys that reach as far as the caller does: user tokens, or its workspace's keys. */
    public static TokenScope like(Caller caller) {
        return Callers.actsForAccount(caller) ? ofAccount() : ofWorkspace(caller.getWorkspaceId());
    }

    public static TokenScope ofMailbox(MailboxInfo mailbox, TokenKind kind) {
        return TokenScope.newBuilder()
                .setKind(kind)
                .setWorkspaceId(mailbox.getWorkspaceId())
                .setMailboxId(mailbox.getId())
                .build();
    }

    public Uni<CreateTokenResponse> create(Caller caller, TokenScope scope, @Nullable String name) {
        return create(caller, scope, name, null, null);
    }

    public Uni<CreateTokenResponse> create(
            Caller caller,
            TokenScope scope,
            @Nullable String name,
            @Nullable Boolean draftOnly,
            @Nullable Boolean readOnly) {
        return create(caller, scope, wish(name, draftOnly, readOnly));
    }

    public static CreateTokenRequest.Builder wish(
            @Nullable String name, @Nullable Boolean draftOnly, @Nullable Boolean readOnly) {
        return CreateTokenRequest.newBuilder()
                .setName(Params.text(name))
                .setDraftOnly(Boolean.TRUE.equals(draftOnly))
                .setReadOnly(Boolean.TRUE.equals(readOnly));
    }

    public Uni<CreateTokenResponse> create(Caller caller, TokenScope scope, CreateTokenRequest.Builder wish) {
        return service.createToken(wish.setCaller(caller).setScope(scope).build());
    }

    public <T> Uni<List<T>> list(Caller caller, TokenScope scope, Function<TokenInfo, T> shape) {
        return list(caller, ListTokensRequest.newBuilder().setScope(scope))
                .map(found -> found.stream().map(shape).toList());
    }

    public Uni<List<TokenInfo>> list(Caller caller, ListTokensRequest.Builder request) {
        return service.listTokens(request.setCaller(caller).build()).map(ListTokensResponse::getTokensList);
    }

    public Uni<TokenInfo> get(Caller caller, TokenScope scope, String id) {
        return list(
                        caller,
                        ListTokensRequest.newBuilder()
                                .setScope(scope)
                                .setId(Ids.orNotFound(id, "token").toString()))
                .map(found -> found.stream().findFirst().orElseThrow(() -> Ids.unknown("token")));
    }

    public Uni<TokenInfo> own(Caller caller) {
        return service.describeToken(
                        DescribeTokenRequest.newBuilder().setCaller(caller).build())
                .map(DescribeTokenResponse::getInfo);
    }

    public Uni<TokenInfo> rename(Caller caller, TokenScope scope, String id, @Nullable String name) {
        return service.renameToken(RenameTokenRequest.newBuilder()
                        .setCaller(caller)
                        .setScope(scope)
                        .setId(id)
                        .setName(Params.required("name", name))
                        .build())
                .map(RenameTokenResponse::getInfo);
    }

    public Uni<Void> revoke(Caller caller, TokenScope scope, String id) {
        return service.revokeToken(RevokeTokenRequest.newBuilder()
                        .setCaller(caller)
                        .setScope(scope)
                        .setId(id)
                        .build())
                .replaceWithVoid();
    }
}
