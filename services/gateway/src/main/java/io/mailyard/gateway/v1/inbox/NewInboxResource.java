package io.mailyard.gateway.v1.inbox;

import io.mailyard.gateway.GatewaySettings;
import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.mailbox.CreateAddressRequest;
import io.mailyard.proto.mailbox.CreateAddressResponse;
import io.mailyard.routing.Retention;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@Admits(value = Permission.ANY_TOKEN, op = true)
public class NewInboxResource {
    public record NewInbox(
            @Nullable String localPart,
            @Nullable String domain,
            @Nullable Long ttl) {}

    /** The time is in Unix milliseconds. */
    public record Inbox(String address, long expiresAt) {}

    public record LegacyInbox(String address, String expiresAt) {}

    private final Call call;
    private final Stubs stubs;
    private final long defaultTtlSeconds;
    private final long maxTtlSeconds;

    NewInboxResource(Call call, Stubs stubs, GatewaySettings settings, Retention retention) {
        this.defaultTtlSeconds = retention.disposable().toSeconds();
        this.call = call;
        this.stubs = stubs;
        this.maxTtlSeconds = settings.maxTtl().toSeconds();
    }

    @POST
    @Path("/inbox")
    @ResponseStatus(201)
    public Uni<Inbox> create(NewInbox request) {
        return createAddress(request)
                .map(made -> new Inbox(made.getAddress(), expiry(request).toEpochMilli()));
    }

    @POST
    @Path("/mailboxes")
    @ResponseStatus(201)
    public Uni<LegacyInbox> createLegacy(NewInbox request) {
        return createAddress(request).map(made -> new LegacyInbox(made.getAddress(), Wire.time(expiry(request))));
    }

    private Uni<CreateAddressResponse> createAddress(NewInbox request) {
        if (request.ttl() != null && request.ttl() < 0) {
            throw Refusal.invalid("ttl is a number of seconds and cannot be negative.");
        }
        return stubs.inboxes()
                .createAddress(CreateAddressRequest.newBuilder()
                        .setCaller(call.caller())
                        .setLocalPart(DisposableNames.check(request.localPart()))
                        .setDomain(Params.text(request.domain()))
                        .build());
    }

    // Only informs the caller: an address is not stored, so it cannot expire, and its mail has the server's retention.
    private Instant expiry(NewInbox request) {
        Long ttl = request.ttl();
        long seconds = ttl == null || ttl == 0 ? defaultTtlSeconds : ttl;
        return Instant.now().plusSeconds(Math.min(seconds, maxTtlSeconds));
    }
}
