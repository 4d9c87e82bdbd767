package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.api.inkbox.SigningKeyResource.SigningKey;
import io.mailyard.gateway.api.inkbox.SigningKeyResource.SigningKeyStatus;
import io.mailyard.gateway.core.Identities;
import io.mailyard.gateway.core.Webhooks;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

/** An identity's key signs the subscriptions of its mailbox. */
@Path("/api/v1/identities/{handle}/signing-key")
@Admits(Permission.MANAGE_MAILBOXES)
public class IdentitySigningKeyResource {
    private final Webhooks webhooks;
    private final Identities identities;

    IdentitySigningKeyResource(Webhooks webhooks, Identities identities) {
        this.webhooks = webhooks;
        this.identities = identities;
    }

    @POST
    @ResponseStatus(201)
    public Uni<SigningKey> rotate(@RestPath String handle) {
        return identities
                .get(Handles.typed(handle))
                .chain(identity -> webhooks.rotateSigningKey(identity.getId()))
                .map(SigningKey::of);
    }

    @GET
    public Uni<SigningKeyStatus> describe(@RestPath String handle) {
        return identities
                .get(Handles.typed(handle))
                .chain(identity -> webhooks.describeSigningKey(identity.getId()))
                .map(SigningKeyStatus::of);
    }
}
