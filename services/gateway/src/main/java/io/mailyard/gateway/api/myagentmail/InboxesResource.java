package io.mailyard.gateway.api.myagentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.core.Keys;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Names;
import io.mailyard.gateway.core.Workspaces;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.CreateTokenResponse;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.common.TokenKind;
import io.mailyard.proto.mailbox.CreateMailboxResponse;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.NewMailbox;
import io.mailyard.proto.mailbox.OnTaken;
import io.mailyard.wire.CamelCase;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/v1/inboxes")
@Admits(Permission.MANAGE_MAILBOXES)
public class InboxesResource {
    @CamelCase
    public record NewInbox(
            @Nullable String username,
            @Nullable String displayName,
            @Nullable String domain,
            @Nullable String workspaceId) {}

    public record InboxList(
            List<InboxJson> inboxes,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String nextBefore) {}

    private final CurrentCaller current;
    private final Mailboxes mailboxes;
    private final Keys keys;
    private final Workspaces workspaces;
    private final ClientSettings clients;
    private final MailClientSettings mailClients;

    InboxesResource(
            CurrentCaller current,
            Mailboxes mailboxes,
            Keys keys,
            Workspaces workspaces,
            ClientSettings clients,
            MailClientSettings mailClients) {
        this.current = current;
        this.mailboxes = mailboxes;
        this.keys = keys;
        this.workspaces = workspaces;
        this.clients = clients;
        this.mailClients = mailClients;
    }

    @POST
    @Admits(value = Permission.MANAGE_MAILBOXES, op = true)
    public Uni<RestResponse<InboxJson>> create(
            NewInbox request, @RestQuery @Nullable String strict, RoutingContext exchange) {
        Caller caller = current.caller();
        String host = host(exchange.request());
        NewMailbox.Builder wish = NewMailbox.newBuilder()
                .setLocalPart(Names.check("username", request.username()))
                .setDomain(Params.text(request.domain()))
                .setWorkspaceId(Params.text(request.workspaceId()))
                .setDisplayName(Params.text(request.displayName()))
                .setOnTaken(Params.flag("strict", strict) ? OnTaken.ON_TAKEN_REUSE : OnTaken.ON_TAKEN_REUSE_OR_NUMBER);
        return mailboxes
                .create(wish, exchange)
                .chain(made -> login(caller, made)
                        .map(login -> InboxJson.of(made.getMailbox(), login, made.getExisted(), host, mailClients))
                        .map(inbox -> RestResponse.status(
                                made.getExisted() ? RestResponse.Status.OK : RestResponse.Status.CREATED, inbox)));
    }

    @GET
    @Admits(Permission.READ_MAIL)
    public Uni<InboxList> list(
            @RestQuery @Nullable String workspace,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String before,
            HttpServerRequest request) {
        return workspaces
                .confineIfNamed(workspace)
                .chain(() -> mailboxes.page(limit, before))
                .map(page -> new InboxList(
                        page.mailboxes().stream()
                                .map(mailbox -> shown(mailbox, request))
                                .toList(),
                        page.cursor()));
    }

    @GET
    @Path("/{id}")
    @Admits(Permission.READ_MAIL)
    public Uni<InboxJson> get(@RestPath String id, HttpServerRequest request) {
        return mailboxes.get(Mailboxes.withId(id)).map(mailbox -> shown(mailbox, request));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> delete(@RestPath String id) {
        return mailboxes.delete(Mailboxes.withId(id));
    }

    // Only this answer can show them, so a short outage of the auth service is worth sitting out.
    private Uni<InboxJson.Login> login(Caller caller, CreateMailboxResponse made) {
        if (made.getExisted() || made.getReplayed()) {
            return Uni.createFrom().item(InboxJson.Login.HIDDEN);
        }
        return secret(caller, made.getMailbox(), TokenKind.TOKEN_KIND_MAILBOX_KEY)
                .chain(key -> secret(caller, made.getMailbox(), TokenKind.TOKEN_KIND_MAIL_PASSWORD)
                        .map(password -> new InboxJson.Login(key, password)));
    }

    private Uni<String> secret(Caller caller, MailboxInfo mailbox, TokenKind kind) {
        return keys.create(
                        caller,
                        Keys.ofMailbox(mailbox, kind),
                        kind == TokenKind.TOKEN_KIND_MAILBOX_KEY ? "apiKey" : "imapPassword")
                .map(CreateTokenResponse::getToken)
                .onFailure(failure -> Refusal.is(Reason.REASON_UNAVAILABLE, failure))
                .retry()
                .withBackOff(Duration.ofMillis(250))
                .atMost(3);
    }

    private InboxJson shown(MailboxInfo mailbox, HttpServerRequest request) {
        return InboxJson.of(mailbox, InboxJson.Login.HIDDEN, false, host(request), mailClients);
    }

    private String host(HttpServerRequest request) {
        return mailClients
                .host()
                .orElseGet(() -> Client.of(request, clients).ownOrigin().replaceAll("^\\w+://|:\\d+$|[\\[\\]]", ""));
    }
}
