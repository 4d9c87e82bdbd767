package io.mailyard.gateway.api.v1.account;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Keys;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TypedTimes;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.auth.CreateTokenRequest;
import io.mailyard.proto.auth.CreateTokenResponse;
import io.mailyard.proto.auth.TokenInfo;
import io.mailyard.wire.Wire;
import org.jspecify.annotations.Nullable;

/** A token or key. The secret is there only in the answer that makes it. */
public record TokenJson(
        String id,
        String name,
        @Nullable String description,
        String prefix,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String token,
        boolean draftOnly,
        boolean readOnly,
        String createdAt,
        @Nullable String expiresAt,
        @Nullable String lastUsedAt) {
    /** Both spellings are read, since passing over one would give a key that sends. */
    public record NewToken(
            @Nullable String name,
            @JsonAlias("draftOnly") @Nullable Boolean draftOnly,
            @JsonAlias("readOnly") @Nullable Boolean readOnly,
            @Nullable String description,
            @Nullable String expiresAt) {
        public CreateTokenRequest.Builder toWish() {
            CreateTokenRequest.Builder wish =
                    Keys.wish(name, draftOnly, readOnly).setDescription(Params.text(description));
            return Params.text(expiresAt).isEmpty()
                    ? wish
                    : wish.setExpiresAt(Times.toProto(TypedTimes.parse(Params.text(expiresAt))
                            .orElseThrow(() -> Refusal.invalid(
                                    "expires_at must be a time with its offset, such as 2026-01-31T09:00:00Z."))));
        }
    }

    public record TokenPatch(@Nullable String name) {}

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
                Wire.textOrNull(info.getDescription()),
                info.getPrefix(),
                token,
                info.getDraftOnly(),
                info.getReadOnly(),
                Wire.time(info.getCreatedAt()),
                Wire.timeOrNull(info.getExpiresAt()),
                Wire.timeOrNull(info.getLastUsedAt()));
    }
}
