package io.mailyard.gateway.core;

import io.mailyard.async.Unis;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.auth.CreateWorkspaceRequest;
import io.mailyard.proto.auth.CreateWorkspaceResponse;
import io.mailyard.proto.auth.DeleteWorkspaceRequest;
import io.mailyard.proto.auth.GetWorkspaceRequest;
import io.mailyard.proto.auth.GetWorkspaceResponse;
import io.mailyard.proto.auth.ListWorkspacesRequest;
import io.mailyard.proto.auth.ListWorkspacesResponse;
import io.mailyard.proto.auth.WorkspaceInfo;
import io.mailyard.proto.auth.WorkspaceService;
import io.mailyard.proto.common.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The workspace calls. */
@Singleton
public record Workspaces(CurrentCaller current, WorkspaceService service) {
    public Uni<WorkspaceInfo> create(String name, @Nullable String clientId) {
        return service.createWorkspace(CreateWorkspaceRequest.newBuilder()
                        .setCaller(current.caller())
                        .setName(name)
                        .setClientId(Params.text(clientId))
                        .build())
                .map(CreateWorkspaceResponse::getWorkspace);
    }

    public Uni<List<WorkspaceInfo>> list() {
        return service.listWorkspaces(ListWorkspacesRequest.newBuilder()
                        .setCaller(current.caller())
                        .build())
                .map(ListWorkspacesResponse::getWorkspacesList);
    }

    public Uni<WorkspaceInfo> get(Caller caller, String id) {
        return service.getWorkspace(GetWorkspaceRequest.newBuilder()
                        .setCaller(caller)
                        .setId(id)
                        .build())
                .map(GetWorkspaceResponse::getWorkspace);
    }

    /** Has the rest of the request reach only this workspace. */
    public Uni<Void> confineTo(String id) {
        return get(current.caller(), id)
                .invoke(found -> current.confineTo(found.getId()))
                .replaceWithVoid();
    }

    /** The same for an optional field. */
    public Uni<Void> confineIfNamed(@Nullable String id) {
        return Params.text(id).isEmpty() ? Unis.done() : confineTo(Params.text(id));
    }

    public Uni<Void> delete(String id) {
        return service.deleteWorkspace(DeleteWorkspaceRequest.newBuilder()
                        .setCaller(current.caller())
                        .setId(id)
                        .build())
                .replaceWithVoid();
    }
}
