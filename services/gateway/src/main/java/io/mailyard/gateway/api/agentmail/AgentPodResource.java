package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Workspaces;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.proto.auth.WorkspaceInfo;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** A pod is a workspace. {@link Levels} has the routes below one. */
@Path("/v0/pods")
@Admits(Permission.MANAGE_MAILBOXES)
@RefusesNearMisses
public class AgentPodResource {
    public record NewPod(@Nullable String name, @Nullable String clientId) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Pod(
            String podId,
            String name,
            String updatedAt,
            String createdAt,
            @Nullable String clientId) {
        static Pod of(WorkspaceInfo workspace) {
            String made = Wire.time(workspace.getCreatedAt());
            return new Pod(
                    workspace.getId(), workspace.getName(), made, made, Wire.textOrNull(workspace.getClientId()));
        }
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record PodPage(int count, int limit, @Nullable String nextPageToken, List<Pod> pods) {}

    private final CurrentCaller current;
    private final Workspaces workspaces;

    AgentPodResource(CurrentCaller current, Workspaces workspaces) {
        this.current = current;
        this.workspaces = workspaces;
    }

    @POST
    @Admits(Permission.WHOLE_ACCOUNT)
    public Uni<Pod> create(NewPod pod) {
        return workspaces
                .create(Params.text(pod.name()).isEmpty() ? "Pod" : Params.text(pod.name()), pod.clientId())
                .map(Pod::of);
    }

    @GET
    public Uni<PodPage> list(@BeanParam Paging paging) {
        return workspaces
                .list()
                .map(all -> paging.cut(all.stream().map(Pod::of).toList(), Pod::podId))
                .map(page -> new PodPage(page.items().size(), paging.limit(), page.nextPageToken(), page.items()));
    }

    @GET
    @Path("/{podId}")
    public Uni<Pod> get(@RestPath String podId) {
        return workspaces.get(current.caller(), podId).map(Pod::of);
    }

    @DELETE
    @Path("/{podId}")
    @Admits(Permission.WHOLE_ACCOUNT)
    public Uni<Void> delete(@RestPath String podId) {
        return workspaces.delete(podId);
    }
}
