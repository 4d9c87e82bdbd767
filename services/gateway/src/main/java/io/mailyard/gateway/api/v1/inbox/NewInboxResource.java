package io.mailyard.gateway.api.v1.inbox;

import io.mailyard.gateway.GatewaySettings;
import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.OnTestPort;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.model.Refusal;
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
@OnTestPort
public class NewInboxResource {
    public record NewInbox(
            @Nullable String localPart,
            @Nullable String domain,
            @Nullable Long ttl) {}

    /** The time is in Unix milliseconds. */
    public record Inbox(String address, long expiresAt) {}

    public record LegacyInbox(String address, String expiresAt) {}

    private final long defaultTtlSeconds;
    private final long maxTtlSeconds;
    private final Inboxes inboxes;

    NewInboxResource(Inboxes inboxes, GatewaySettings settings, Retention retention) {
        this.inboxes = inboxes;
        this.defaultTtlSeconds = retention.disposable().toSeconds();
        this.maxTtlSeconds = settings.maxTtl().toSeconds();
    }

    @POST
    @Path("/inbox")
    @ResponseStatus(201)
    public Uni<Inbox> create(NewInbox request) {
        return createAddress(request)
                .map(address -> new Inbox(address, expiry(request).toEpochMilli()));
    }

    @POST
    @Path("/mailboxes")
    @ResponseStatus(201)
    public Uni<LegacyInbox> createLegacy(NewInbox request) {
        return createAddress(request).map(address -> new LegacyInbox(address, Wire.time(expiry(request))));
    }

    private Uni<String> createAddress(NewInbox request) {
        if (request.ttl() != null && request.ttl() < 0) {
            throw Refusal.invalid("ttl is a number of seconds and cannot be negative.");
        }
        return inboxes.createAddress(request.localPart(), request.domain());
    }

    // Only informs the caller: an address is not stored, so it cannot expire, and its mail has the server's retention.
    private Instant expiry(NewInbox request) {
        Long ttl = request.ttl();
        long seconds = ttl == null || ttl == 0 ? defaultTtlSeconds : ttl;
        return Instant.now().plusSeconds(Math.min(seconds, maxTtlSeconds));
    }
}
