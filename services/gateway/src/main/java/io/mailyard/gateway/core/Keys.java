package io.mailyard.gateway.core;

import io.mailyard.gateway.input.Params;
import io.mailyard.proto.auth.CreateTokenRequest;
import io.mailyard.proto.auth.CreateTokenResponse;
import io.mailyard.proto.auth.ListTokensRequest;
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
        return service.createToken(CreateTokenRequest.newBuilder()
                .setCaller(caller)
                .setScope(scope)
                .setName(Params.text(name))
                .setDraftOnly(Boolean.TRUE.equals(draftOnly))
                .setReadOnly(Boolean.TRUE.equals(readOnly))
                .build());
    }

    public <T> Uni<List<T>> list(Caller caller, TokenScope scope, Function<TokenInfo, T> shape) {
        return service.listTokens(ListTokensRequest.newBuilder()
                        .setCaller(caller)
                        .setScope(scope)
                        .build())
                .map(found -> found.getTokensList().stream().map(shape).toList());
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
