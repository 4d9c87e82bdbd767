package io.mailyard.gateway.api.myagentmail;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Keys;
import io.mailyard.gateway.core.Workspaces;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.auth.TokenInfo;
import io.mailyard.proto.auth.WorkspaceInfo;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/workspaces")
@Admits(Permission.MANAGE_MAILBOXES)
public class WorkspaceResource {
    public record Named(@Nullable String name) {}

    /** {@code draftOnly} is read only to be refused: passing over it would give a key that sends. */
    public record NewKey(
            @Nullable String name,
            @JsonAlias("draftOnly") @Nullable Boolean draftOnly,
            @JsonAlias({"readOnly", "read_only"}) @Nullable Boolean readOnly) {}

    @CamelCase
    public record WorkspaceJson(String id, String name, String slug, String createdAt) {
        static WorkspaceJson of(WorkspaceInfo workspace) {
            return new WorkspaceJson(
                    workspace.getId(), workspace.getName(), workspace.getSlug(), Wire.time(workspace.getCreatedAt()));
        }
    }

    @CamelCase
    public record KeyJson(
            String id,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String key,

            String prefix,
            String name,
            String workspaceId,
            String createdAt,
            @Nullable String lastUsedAt) {
        static KeyJson of(TokenInfo info, @Nullable String key) {
            return new KeyJson(
                    info.getId(),
                    key,
                    info.getPrefix(),
                    info.getName(),
                    info.getWorkspaceId(),
                    Wire.time(info.getCreatedAt()),
                    Wire.timeOrNull(info.getLastUsedAt()));
        }
    }

    public record WorkspaceList(List<WorkspaceJson> workspaces) {}

    public record WorkspaceKeys(List<KeyJson> keys) {}

    private final CurrentCaller current;
    private final Workspaces workspaces;
    private final Keys keys;

    WorkspaceResource(CurrentCaller current, Workspaces workspaces, Keys keys) {
        this.current = current;
        this.workspaces = workspaces;
        this.keys = keys;
    }

    @POST
    @Admits(Permission.WHOLE_ACCOUNT)
    @ResponseStatus(201)
    public Uni<WorkspaceJson> create(Named workspace) {
        return workspaces.create(Params.text(workspace.name()), null).map(WorkspaceJson::of);
    }

    @GET
    @Admits(Permission.WHOLE_ACCOUNT)
    public Uni<WorkspaceList> list() {
        return workspaces
                .list()
                .map(all ->
                        new WorkspaceList(all.stream().map(WorkspaceJson::of).toList()));
    }

    @DELETE
    @Path("/{id}")
    @Admits(Permission.WHOLE_ACCOUNT)
    public Uni<Void> delete(@RestPath String id) {
        return workspaces.delete(id);
    }

    @POST
    @Path("/{id}/keys")
    @ResponseStatus(201)
    public Uni<KeyJson> createKey(@RestPath String id, NewKey key) {
        return keys.create(current.caller(), Keys.ofWorkspace(id), key.name(), key.draftOnly(), key.readOnly())
                .map(made -> KeyJson.of(made.getInfo(), made.getToken()));
    }

    @GET
    @Path("/{id}/keys")
    public Uni<WorkspaceKeys> listKeys(@RestPath String id) {
        return keys.list(current.caller(), Keys.ofWorkspace(id), info -> KeyJson.of(info, null))
                .map(WorkspaceKeys::new);
    }

    @DELETE
    @Path("/{id}/keys/{keyId}")
    public Uni<Void> revokeKey(@RestPath String id, @RestPath String keyId) {
        return keys.revoke(current.caller(), Keys.ofWorkspace(id), keyId);
    }
}
