package io.mailyard.gateway.core;

import io.mailyard.async.Unis;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.OpsMeter;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.CreateIdentityRequest;
import io.mailyard.proto.mailbox.CreateIdentityResponse;
import io.mailyard.proto.mailbox.DeleteIdentityRequest;
import io.mailyard.proto.mailbox.GetIdentityRequest;
import io.mailyard.proto.mailbox.GetIdentityResponse;
import io.mailyard.proto.mailbox.IdentityInfo;
import io.mailyard.proto.mailbox.IdentityService;
import io.mailyard.proto.mailbox.ListIdentitiesRequest;
import io.mailyard.proto.mailbox.ListIdentitiesResponse;
import io.mailyard.proto.mailbox.UpdateIdentityRequest;
import io.mailyard.proto.mailbox.UpdateIdentityResponse;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;

/** The identity calls, for the current request's caller. */
@Singleton
public record Identities(CurrentCaller current, IdentityService service, OpsMeter meter) {
    /** Heeds Idempotency-Key. It costs an Op only when it makes a mailbox. */
    public Uni<IdentityInfo> create(CreateIdentityRequest.Builder wish, RoutingContext exchange) {
        CreateIdentityRequest request = wish.setCaller(current.caller())
                .setIdempotency(Params.idempotency(exchange.request()))
                .build();
        return (request.hasMailbox() ? meter.debit(request.getCaller()) : Unis.done())
                .chain(() -> service.createIdentity(request))
                .invoke(made -> {
                    if (made.getReplayed()) {
                        OpsMeter.madeNothingNew(exchange);
                    }
                })
                .map(CreateIdentityResponse::getIdentity);
    }

    public Uni<List<IdentityInfo>> list() {
        return service.listIdentities(ListIdentitiesRequest.newBuilder()
                        .setCaller(current.caller())
                        .build())
                .map(ListIdentitiesResponse::getIdentitiesList);
    }

    public Uni<IdentityInfo> get(String handle) {
        return get(GetIdentityRequest.newBuilder().setHandle(handle));
    }

    public Uni<IdentityInfo> withId(String id) {
        return get(GetIdentityRequest.newBuilder().setId(id));
    }

    public Uni<IdentityInfo> update(String handle, UpdateIdentityRequest.Builder change) {
        return service.updateIdentity(
                        change.setCaller(current.caller()).setHandle(handle).build())
                .map(UpdateIdentityResponse::getIdentity);
    }

    public Uni<Void> delete(String handle) {
        return service.deleteIdentity(DeleteIdentityRequest.newBuilder()
                        .setCaller(current.caller())
                        .setHandle(handle)
                        .build())
                .replaceWithVoid();
    }

    private Uni<IdentityInfo> get(GetIdentityRequest.Builder request) {
        return service.getIdentity(request.setCaller(current.caller()).build()).map(GetIdentityResponse::getIdentity);
    }
}
