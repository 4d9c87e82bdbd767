package io.mailyard.gateway.core;

import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.proto.auth.CreateWorkspaceRequest;
import io.mailyard.proto.auth.CreateWorkspaceResponse;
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

/** The workspace calls. */
@Singleton
public record Workspaces(CurrentCaller current, WorkspaceService service) {
    public Uni<WorkspaceInfo> create(String name) {
        return service.createWorkspace(CreateWorkspaceRequest.newBuilder()
                        .setCaller(current.caller())
                        .setName(name)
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
}
