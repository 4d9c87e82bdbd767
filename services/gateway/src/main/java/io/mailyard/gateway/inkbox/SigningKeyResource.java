package io.mailyard.gateway.inkbox;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.delivery.RotateSigningKeyRequest;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;

@Path("/api/v1/signing-keys")
@Admits(Permission.WHOLE_ACCOUNT)
public class SigningKeyResource {
    public record SigningKey(String signingKey, String createdAt) {}

    private final Call call;
    private final Stubs stubs;

    SigningKeyResource(Call call, Stubs stubs) {
        this.call = call;
        this.stubs = stubs;
    }

    @POST
    @ResponseStatus(201)
    public Uni<SigningKey> rotate() {
        return stubs.webhooks()
                .rotateSigningKey(RotateSigningKeyRequest.newBuilder()
                        .setCaller(call.caller())
                        .build())
                .map(made -> new SigningKey(made.getKey(), Wire.time(made.getCreatedAt())));
    }
}
