package io.mailyard.gateway.api.mailtobot;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Keys;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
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
            @JsonAlias("draftOnly") @Nullable Boolean draftOnly,
            @JsonAlias({"readOnly", "read_only"}) @Nullable Boolean readOnly) {}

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

    private final CurrentCaller current;
    private final Keys keys;

    BotTokenResource(CurrentCaller current, Keys keys) {
        this.current = current;
        this.keys = keys;
    }

    @GET
    public Uni<List<BotToken>> list() {
        return keys.list(current.caller(), home(), info -> BotToken.of(info, null));
    }

    @POST
    @ResponseStatus(201)
    public Uni<BotToken> create(NewToken request) {
        if (Params.text(request.name()).isEmpty()) {
            throw Refusal.invalid("The field name is required.");
        }
        return keys.create(current.caller(), home(), request.name(), request.draftOnly(), request.readOnly())
                .map(made -> BotToken.of(made.getInfo(), made.getToken()));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> revoke(@RestPath String id) {
        return keys.revoke(current.caller(), home(), id);
    }

    private TokenScope home() {
        return Keys.ofWorkspace(current.caller().getHomeWorkspaceId());
    }
}
