package io.mailyard.gateway.api.v1.account;

import io.mailyard.gateway.core.Keys;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/tokens")
@Admits(Permission.WHOLE_ACCOUNT)
public class TokenResource {
    public record Tokens(List<TokenJson> tokens) {}

    private final CurrentCaller current;
    private final Keys keys;

    TokenResource(CurrentCaller current, Keys keys) {
        this.current = current;
        this.keys = keys;
    }

    @POST
    @ResponseStatus(201)
    public Uni<TokenJson> create(TokenJson.NewToken request) {
        return keys.create(current.caller(), Keys.ofAccount(), request.toWish()).map(TokenJson::made);
    }

    @GET
    public Uni<Tokens> list() {
        return keys.list(current.caller(), Keys.ofAccount(), TokenJson::listed).map(Tokens::new);
    }

    @PATCH
    @Path("/{id}")
    public Uni<TokenJson> rename(@RestPath String id, TokenJson.TokenPatch patch) {
        return keys.rename(current.caller(), Keys.ofAccount(), id, patch.name()).map(TokenJson::listed);
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> revoke(@RestPath String id) {
        return keys.revoke(current.caller(), Keys.ofAccount(), id);
    }
}
