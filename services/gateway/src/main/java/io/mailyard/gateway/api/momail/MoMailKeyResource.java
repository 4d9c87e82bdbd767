package io.mailyard.gateway.api.momail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Keys;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.model.Times;
import io.mailyard.proto.auth.CreateTokenRequest;
import io.mailyard.proto.auth.TokenInfo;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** A key reaches as far as the one that makes it: the account, or one workspace. */
@Path("/v1/api/keys")
@Admits(Permission.MANAGE_MAILBOXES)
@RefusesNearMisses
public class MoMailKeyResource {
    private static final int MOST_DAYS = 365;

    @CamelCase
    public record NewKey(@Nullable String name, @Nullable Integer expirationDays) {}

    /** The rate limit is in requests a second, and null for none. */
    @CamelCase
    public record KeyJson(
            String keyId,
            String name,
            String keyPrefix,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String apiKey,

            String plan,
            @Nullable Long rateLimit,
            @Nullable String lastUsed,
            String createdAt,
            @Nullable String expirationTs) {}

    public record KeyCount(int total) {}

    public record KeyList(boolean success, List<KeyJson> data, KeyCount meta) {}

    public record MadeKey(boolean success, KeyJson data) {}

    @CamelCase
    public record Revocation(String keyId, boolean revoked) {}

    public record RevokedKey(boolean success, Revocation data) {}

    private final CurrentCaller current;
    private final Keys keys;

    MoMailKeyResource(CurrentCaller current, Keys keys) {
        this.current = current;
        this.keys = keys;
    }

    @POST
    @ResponseStatus(201)
    public Uni<MadeKey> create(NewKey key) {
        Caller caller = current.caller();
        if (Params.text(key.name()).isEmpty()) {
            throw new MoMailProblem(400, "MISSING_FIELDS", "The field name is required.");
        }
        CreateTokenRequest.Builder wish = Keys.wish(key.name(), null, null);
        if (key.expirationDays() != null) {
            int days = Params.number("expirationDays", key.expirationDays().toString(), 1, 1, MOST_DAYS);
            wish.setExpiresAt(Times.toProto(Instant.now().plus(Duration.ofDays(days))));
        }
        return keys.create(caller, Keys.like(caller), wish)
                .map(made -> new MadeKey(true, shown(made.getInfo(), made.getToken())));
    }

    @GET
    public Uni<KeyList> list() {
        Caller caller = current.caller();
        return keys.list(caller, Keys.like(caller), key -> shown(key, null))
                .map(all -> new KeyList(true, all, new KeyCount(all.size())));
    }

    @DELETE
    @Path("/{id}")
    public Uni<RevokedKey> revoke(@RestPath String id) {
        Caller caller = current.caller();
        return keys.revoke(caller, Keys.like(caller), id).replaceWith(new RevokedKey(true, new Revocation(id, true)));
    }

    private KeyJson shown(TokenInfo key, @Nullable String secret) {
        Plan plan = current.caller().getPlan();
        return new KeyJson(
                key.getId(),
                key.getName(),
                key.getPrefix(),
                secret,
                plan.getName(),
                plan.hasRequestsPerSecond() ? Long.valueOf(plan.getRequestsPerSecond()) : null,
                Wire.timeOrNull(key.getLastUsedAt()),
                Wire.time(key.getCreatedAt()),
                Wire.timeOrNull(key.getExpiresAt()));
    }
}
