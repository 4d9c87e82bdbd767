package io.mailyard.gateway.api.v1.account;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.proto.auth.CreateTokenResponse;
import io.mailyard.proto.auth.TokenInfo;
import io.mailyard.wire.Wire;
import org.jspecify.annotations.Nullable;

/** A token or key. The secret is there only in the answer that makes it. */
public record TokenJson(
        String id,
        String name,
        String prefix,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String token,
        boolean draftOnly,
        boolean readOnly,
        String createdAt,
        @Nullable String lastUsedAt) {
    /** Both spellings are read, since passing over one would give a key that sends. */
    public record NewToken(
            @Nullable String name,
            @JsonAlias("draftOnly") @Nullable Boolean draftOnly,
            @JsonAlias("readOnly") @Nullable Boolean readOnly) {}

    public static TokenJson listed(TokenInfo info) {
        return of(info, null);
    }

    public static TokenJson made(CreateTokenResponse made) {
        return of(made.getInfo(), made.getToken());
    }

    private static TokenJson of(TokenInfo info, @Nullable String token) {
        return new TokenJson(
                info.getId(),
                info.getName(),
                info.getPrefix(),
                token,
                info.getDraftOnly(),
                info.getReadOnly(),
                Wire.time(info.getCreatedAt()),
                Wire.timeOrNull(info.getLastUsedAt()));
    }
}
