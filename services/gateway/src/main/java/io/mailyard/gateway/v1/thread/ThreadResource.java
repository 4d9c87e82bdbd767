package io.mailyard.gateway.v1.thread;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.v1.email.EmailResource;
import io.mailyard.gateway.v1.inbox.WaitParams;
import io.mailyard.gateway.wait.Cursor;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.mailbox.DeleteThreadRequest;
import io.mailyard.proto.mailbox.GetThreadRequest;
import io.mailyard.proto.mailbox.LabelThreadRequest;
import io.mailyard.wire.EmailJson;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/threads/{id}")
@Admits(value = Permission.ANY_TOKEN, op = true)
public class ThreadResource {
    /** A thread with its newest emails. {@code nextBefore} leads on to the thread's older emails. */
    public record Conversation(
            @JsonUnwrapped ThreadJson thread,
            List<EmailJson> emails,
            @Nullable Long nextBefore) {}

    private final Call call;
    private final Stubs stubs;

    ThreadResource(Call call, Stubs stubs) {
        this.call = call;
        this.stubs = stubs;
    }

    @GET
    public Uni<Conversation> read(
            @RestPath String id, @RestQuery @Nullable String before, @RestQuery @Nullable String limit) {
        GetThreadRequest.Builder request = GetThreadRequest.newBuilder()
                .setCaller(call.caller())
                .setId(id)
                .setLimit(Params.limit(limit, WaitParams.MAX_PAGE, WaitParams.MAX_PAGE));
        Cursor.upperBound("before", before).ifPresent(request::setBefore);
        return stubs.threads()
                .getThread(request.build())
                .map(found -> new Conversation(
                        ThreadJson.of(found.getThread()),
                        found.getEmailsList().stream().map(EmailJson::of).toList(),
                        found.getMore() ? found.getEmails(0).getSummary().getPosition() : null));
    }

    @PATCH
    @Admits(Permission.ANY_TOKEN)
    public Uni<ThreadJson> mark(@RestPath String id, EmailResource.EmailPatch patch) {
        return stubs.threads()
                .labelThread(LabelThreadRequest.newBuilder()
                        .setCaller(call.caller())
                        .setId(id)
                        .setChange(patch.toChange())
                        .build())
                .map(marked -> ThreadJson.of(marked.getThread()));
    }

    @DELETE
    @Admits(Permission.ANY_TOKEN)
    public Uni<Void> delete(@RestPath String id) {
        return stubs.threads()
                .deleteThread(DeleteThreadRequest.newBuilder()
                        .setCaller(call.caller())
                        .setId(id)
                        .build())
                .replaceWithVoid();
    }
}
