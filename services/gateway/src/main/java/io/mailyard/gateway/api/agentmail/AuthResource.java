package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.proto.common.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.jspecify.annotations.Nullable;

@Path("/v0/auth/me")
@Admits(Permission.READ_MAIL)
public class AuthResource {
    /** An organization is an account, and a pod a workspace. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Identity(
            String scopeType,
            String scopeId,
            String organizationId,
            @Nullable String podId,
            @Nullable String inboxId,
            String apiKeyId) {}

    private final CurrentCaller current;
    private final Mailboxes mailboxes;

    AuthResource(CurrentCaller current, Mailboxes mailboxes) {
        this.current = current;
        this.mailboxes = mailboxes;
    }

    @GET
    public Uni<Identity> me() {
        Caller caller = current.caller();
        String account = caller.getAccountId();
        String pod = caller.getWorkspaceId();
        if (!caller.getMailboxId().isEmpty()) {
            return mailboxes
                    .get(Mailboxes.withId(caller.getMailboxId()))
                    .map(inbox -> new Identity(
                            "inbox", inbox.getAddress(), account, pod, inbox.getAddress(), caller.getTokenId()));
        }
        return Uni.createFrom()
                .item(
                        pod.isEmpty()
                                ? new Identity("organization", account, account, null, null, caller.getTokenId())
                                : new Identity("pod", pod, account, pod, null, caller.getTokenId()));
    }
}
