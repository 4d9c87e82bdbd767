package io.mailyard.gateway.mailtobot;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.core.Keys;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.Refusal;
import io.mailyard.proto.auth.TokenInfo;
import io.mailyard.proto.auth.TokenScope;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Mailto.Bot's tokens are the keys of the caller's home workspace. */
@Path("/api/tokens")
@Admits(Permission.MANAGE_MAILBOXES)
public class BotTokenResource {
    /** {@code draftOnly} is read only to be refused: passing over it would give a key that sends. */
    public record NewToken(
            @Nullable String name,
            @JsonAlias("draftOnly") @Nullable Boolean draftOnly) {}

    @CamelCase
    public record BotToken(
            String id,
            String name,
            String prefix,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String token,

            @Nullable String lastUsedAt,
            String createdAt) {
        static BotToken of(TokenInfo info, @Nullable String token) {
            return new BotToken(
                    info.getId(),
                    info.getName(),
                    info.getPrefix(),
                    token,
                    Wire.timeOrNull(info.getLastUsedAt()),
                    Wire.time(info.getCreatedAt()));
        }
    }

    private final Call call;
    private final Keys keys;

    BotTokenResource(Call call, Keys keys) {
        this.call = call;
        this.keys = keys;
    }

    @GET
    public Uni<List<BotToken>> list() {
        return keys.list(call.caller(), home(), info -> BotToken.of(info, null));
    }

    @POST
    @ResponseStatus(201)
    public Uni<BotToken> create(NewToken request) {
        if (Params.text(request.name()).isEmpty()) {
            throw Refusal.invalid("The field name is required.");
        }
        return keys.create(call.caller(), home(), request.name(), Boolean.TRUE.equals(request.draftOnly()))
                .map(made -> BotToken.of(made.getInfo(), made.getToken()));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> revoke(@RestPath String id) {
        return keys.revoke(call.caller(), home(), id);
    }

    private TokenScope home() {
        return Keys.ofWorkspace(call.caller().getHomeWorkspaceId());
    }
}
