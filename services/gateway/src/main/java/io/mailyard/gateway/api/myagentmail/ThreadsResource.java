package io.mailyard.gateway.api.myagentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Threads;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.model.Times;
import io.mailyard.proto.mailbox.GetThreadRequest;
import io.mailyard.proto.mailbox.ListThreadsRequest;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/inboxes/{id}/threads")
@Admits(Permission.READ_MAIL)
public class ThreadsResource {
    @CamelCase
    public record ThreadJson(String threadId, String subject, long messageCount, String lastMessageAt) {
        static ThreadJson of(ThreadSummary thread) {
            return new ThreadJson(
                    thread.getId(),
                    thread.getSubject(),
                    thread.getEmailCount(),
                    Wire.time(Times.ofPosition(thread.getLatest().getPosition())));
        }
    }

    @CamelCase
    public record ThreadPage(List<ThreadJson> threads, boolean hasMore) {}

    /** A thread with its newest messages, oldest first. {@code nextBefore} leads on to older ones. */
    @CamelCase
    public record Conversation(
            @JsonUnwrapped ThreadJson thread,
            List<MessageJson> messages,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Long nextBefore) {}

    private final Mailboxes mailboxes;
    private final Threads threads;

    ThreadsResource(Mailboxes mailboxes, Threads threads) {
        this.mailboxes = mailboxes;
        this.threads = threads;
    }

    @GET
    public Uni<ThreadPage> list(@RestPath String id, @BeanParam OffsetPaging paging) {
        return threads.list(ListThreadsRequest.newBuilder()
                        .setSource(Source.newBuilder().setMailboxId(id))
                        .setLimit(paging.size())
                        .setOffset(paging.skipped()))
                .map(page -> new ThreadPage(
                        page.getThreadsList().stream().map(ThreadJson::of).toList(), page.getMore()));
    }

    @GET
    @Path("/{threadId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Conversation> get(@RestPath String id, @RestPath String threadId, @RestQuery @Nullable String before) {
        GetThreadRequest.Builder request =
                GetThreadRequest.newBuilder().setId(threadId).setLimit(OffsetPaging.MAX_LIMIT);
        Cursor.upperBound("before", before).ifPresent(request::setBefore);
        return mailboxes
                .get(Mailboxes.withId(id))
                .chain(inbox -> threads.get(inbox, request))
                .map(found -> new Conversation(
                        ThreadJson.of(found.getThread()),
                        found.getEmailsList().stream().map(MessageJson::of).toList(),
                        Threads.nextBefore(found)));
    }
}
