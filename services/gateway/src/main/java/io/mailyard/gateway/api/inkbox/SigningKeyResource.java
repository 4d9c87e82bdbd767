package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Webhooks;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.proto.delivery.DescribeSigningKeyResponse;
import io.mailyard.proto.delivery.RotateSigningKeyResponse;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** The account's key signs every {@code webhook_url}. */
@Path("/api/v1/signing-keys")
@Admits(Permission.WHOLE_ACCOUNT)
public class SigningKeyResource {
    public record SigningKey(String signingKey, String createdAt) {
        static SigningKey of(RotateSigningKeyResponse made) {
            return new SigningKey(made.getKey(), Wire.time(made.getCreatedAt()));
        }
    }

    public record SigningKeyStatus(
            boolean configured, @Nullable String createdAt) {
        static SigningKeyStatus of(DescribeSigningKeyResponse key) {
            return new SigningKeyStatus(key.hasCreatedAt(), Wire.timeOrNull(key.getCreatedAt()));
        }
    }

    private final Webhooks webhooks;

    SigningKeyResource(Webhooks webhooks) {
        this.webhooks = webhooks;
    }

    @POST
    @ResponseStatus(201)
    public Uni<SigningKey> rotate() {
        return webhooks.rotateSigningKey("").map(SigningKey::of);
    }

    @GET
    public Uni<SigningKeyStatus> describe() {
        return webhooks.describeSigningKey("").map(SigningKeyStatus::of);
    }
}
