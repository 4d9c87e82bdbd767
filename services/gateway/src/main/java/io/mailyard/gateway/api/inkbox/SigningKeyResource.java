package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Webhooks;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;

@Path("/api/v1/signing-keys")
@Admits(Permission.WHOLE_ACCOUNT)
public class SigningKeyResource {
    public record SigningKey(String signingKey, String createdAt) {}

    private final Webhooks webhooks;

    SigningKeyResource(Webhooks webhooks) {
        this.webhooks = webhooks;
    }

    @POST
    @ResponseStatus(201)
    public Uni<SigningKey> rotate() {
        return webhooks.rotateSigningKey().map(made -> new SigningKey(made.getKey(), Wire.time(made.getCreatedAt())));
    }
}
