package io.mailyard.gateway.api.v1.thread;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.gateway.api.v1.email.EmailPatch;
import io.mailyard.gateway.core.Threads;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.OnTestPort;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.proto.mailbox.GetThreadRequest;
import io.mailyard.proto.mailbox.LabelChange;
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
@OnTestPort
public class ThreadResource {
    /** A thread with its newest emails. {@code nextBefore} leads on to the thread's older emails. */
    public record Conversation(
            @JsonUnwrapped ThreadJson thread,
            List<EmailJson> emails,
            @Nullable Long nextBefore) {}

    public record ThreadPatch(
            @Nullable String folder,
            @Nullable Boolean read,
            @Nullable Boolean starred,
            @Nullable List<@Nullable String> addLabels,
            @Nullable List<@Nullable String> removeLabels) {}

    private final Threads threads;

    ThreadResource(Threads threads) {
        this.threads = threads;
    }

    @GET
    public Uni<Conversation> read(
            @RestPath String id, @RestQuery @Nullable String before, @RestQuery @Nullable String limit) {
        return threads.get(id, before, limit)
                .map(found -> new Conversation(
                        ThreadJson.of(found.getThread()),
                        found.getEmailsList().stream().map(EmailJson::of).toList(),
                        Threads.nextBefore(found)));
    }

    @PATCH
    @Admits(Permission.ANY_TOKEN)
    public Uni<ThreadJson> mark(@RestPath String id, ThreadPatch patch) {
        EmailPatch marks = new EmailPatch(patch.read(), patch.starred(), patch.addLabels(), patch.removeLabels());
        String folder = patch.folder();
        if (folder == null) {
            return threads.label(id, marks.toChange()).map(ThreadJson::of);
        }
        LabelChange named = marks.isEmpty() ? LabelChange.getDefaultInstance() : marks.toChange();
        return threads.get(GetThreadRequest.newBuilder().setId(id))
                .chain(found -> threads.move(found.getThread(), folder, named))
                .map(ThreadJson::of);
    }

    @DELETE
    @Admits(Permission.ANY_TOKEN)
    public Uni<Void> delete(@RestPath String id) {
        return threads.delete(id);
    }
}
