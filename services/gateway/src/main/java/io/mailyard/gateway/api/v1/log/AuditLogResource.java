package io.mailyard.gateway.api.v1.log;

import io.mailyard.gateway.core.Logs;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.audit.Actor;
import io.mailyard.proto.audit.AuditEvent;
import io.mailyard.proto.audit.ListAuditLogRequest;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Locale;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1")
public class AuditLogResource {
    /** The type is a kind of token, {@code visitor} for somebody with none, or {@code server}. */
    public record ActorJson(
            String type,
            @Nullable String accountId,
            @Nullable String tokenId,
            @Nullable String tokenName,
            boolean operator) {
        static ActorJson of(AuditEvent event) {
            Actor actor = event.getActor();
            String withoutToken = event.getClientIp().isEmpty() ? "server" : "visitor";
            return new ActorJson(
                    actor.getTokenId().isEmpty()
                            ? withoutToken
                            : actor.getTokenKind()
                                    .name()
                                    .replace("TOKEN_KIND_", "")
                                    .toLowerCase(Locale.ROOT),
                    Wire.textOrNull(actor.getAccountId()),
                    Wire.textOrNull(actor.getTokenId()),
                    Wire.textOrNull(actor.getTokenName()),
                    actor.getOperator());
        }
    }

    public record AuditEntryJson(
            String at,
            String action,
            @Nullable String target,
            ActorJson actor,
            @Nullable String clientIp,
            @Nullable String accountId,
            @Nullable String detail) {
        static AuditEntryJson of(AuditEvent event) {
            return new AuditEntryJson(
                    Wire.time(event.getTime()),
                    event.getAction(),
                    Wire.textOrNull(event.getTarget()),
                    ActorJson.of(event),
                    Wire.textOrNull(event.getClientIp()),
                    Wire.textOrNull(event.getAccountId()),
                    Wire.textOrNull(event.getDetail()));
        }
    }

    public record AuditLogPage(
            List<AuditEntryJson> entries, @Nullable String nextBefore) {}

    private final CurrentCaller current;
    private final Logs logs;

    AuditLogResource(CurrentCaller current, Logs logs) {
        this.current = current;
        this.logs = logs;
    }

    @GET
    @Path("/me/audit-log")
    @Admits(Permission.WHOLE_ACCOUNT)
    public Uni<AuditLogPage> listOwn(
            @RestQuery @Nullable String action, @RestQuery @Nullable String target, @BeanParam LogQuery page) {
        return list(current.caller().getAccountId(), action, target, page);
    }

    @GET
    @Path("/admin/audit-log")
    @Admits(Permission.OPERATOR)
    public Uni<AuditLogPage> listAll(
            @RestQuery("account_id") @Nullable String accountId,
            @RestQuery @Nullable String action,
            @RestQuery @Nullable String target,
            @BeanParam LogQuery page) {
        return list(Params.text(accountId), action, target, page);
    }

    private Uni<AuditLogPage> list(String accountId, @Nullable String action, @Nullable String target, LogQuery page) {
        return logs.audit(ListAuditLogRequest.newBuilder()
                        .setAccountId(accountId)
                        .setAction(Params.text(action))
                        .setTarget(Params.withPlusRestored(target))
                        .setRange(page.range()))
                .map(found -> new AuditLogPage(
                        found.getEntriesList().stream().map(AuditEntryJson::of).toList(),
                        LogQuery.cursorOf(found.getNextBefore())));
    }
}
