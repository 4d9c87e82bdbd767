package io.mailyard.gateway.api.v1.mailbox;

import io.mailyard.gateway.api.v1.account.TokenJson;
import io.mailyard.gateway.core.Keys;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.auth.TokenScope;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.TokenKind;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/me/mailboxes/{address}/keys")
@Admits(Permission.MANAGE_MAILBOXES)
public class MailboxKeyResource {
    public record KeyList(List<TokenJson> keys) {}

    private final CurrentCaller current;
    private final Mailboxes mailboxes;
    private final Keys keys;

    MailboxKeyResource(CurrentCaller current, Mailboxes mailboxes, Keys keys) {
        this.current = current;
        this.mailboxes = mailboxes;
        this.keys = keys;
    }

    @POST
    @ResponseStatus(201)
    public Uni<TokenJson> create(@RestPath String address, TokenJson.NewToken key) {
        return inScope(address, (caller, scope) -> keys.create(caller, scope, key.toWish()))
                .map(TokenJson::made);
    }

    @GET
    public Uni<KeyList> list(@RestPath String address) {
        return inScope(address, (caller, scope) -> keys.list(caller, scope, TokenJson::listed))
                .map(KeyList::new);
    }

    @PATCH
    @Path("/{id}")
    public Uni<TokenJson> rename(@RestPath String address, @RestPath String id, TokenJson.TokenPatch patch) {
        return inScope(address, (caller, scope) -> keys.rename(caller, scope, id, patch.name()))
                .map(TokenJson::listed);
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> revoke(@RestPath String address, @RestPath String id) {
        return inScope(address, (caller, scope) -> keys.revoke(caller, scope, id));
    }

    private <T> Uni<T> inScope(String address, BiFunction<Caller, TokenScope, Uni<T>> step) {
        Caller caller = current.caller();
        return mailboxes
                .get(Params.mailbox(address))
                .chain(mailbox -> step.apply(caller, Keys.ofMailbox(mailbox, TokenKind.TOKEN_KIND_MAILBOX_KEY)));
    }
}
