package io.mailyard.gateway.api.v1.email;

import io.mailyard.async.Unis;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Threads;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.OnTestPort;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.DeleteThreadRequest;
import io.mailyard.proto.mailbox.LabelChange;
import io.mailyard.wire.SummaryJson;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Many emails and threads in one call. */
@Path("/v1")
@Admits(Permission.ANY_TOKEN)
@OnTestPort
public class EmailBatchResource {
    private static final int MOST = 500;

    public record BatchPatch(
            @Nullable List<@Nullable String> ids,
            @Nullable List<@Nullable String> threadIds,
            @Nullable Boolean read,
            @Nullable Boolean starred,
            @Nullable List<@Nullable String> addLabels,
            @Nullable List<@Nullable String> removeLabels) {}

    /** With {@code before}, a thread keeps its emails from that time on. */
    public record BatchDeletion(
            @Nullable List<@Nullable String> ids,
            @Nullable List<@Nullable String> threadIds,
            @Nullable String before) {}

    public record Changed(List<SummaryJson> emails, List<String> notFound) {}

    public record BatchDeleted(List<String> notFound) {}

    private record Batch(List<String> emails, List<String> threads) {
        static Batch of(@Nullable List<@Nullable String> ids, @Nullable List<@Nullable String> threadIds) {
            Batch batch = new Batch(Params.texts("ids", ids), Params.texts("thread_ids", threadIds));
            Params.batch("ids, with thread_ids,", joined(batch.emails(), batch.threads()), MOST);
            return batch;
        }
    }

    private final CurrentCaller current;
    private final Emails emails;
    private final Threads threads;

    EmailBatchResource(CurrentCaller current, Emails emails, Threads threads) {
        this.current = current;
        this.emails = emails;
        this.threads = threads;
    }

    @PATCH
    @Path("/me/messages")
    public Uni<Changed> mark(BatchPatch patch) {
        Batch batch = Batch.of(patch.ids(), patch.threadIds());
        LabelChange change =
                new EmailPatch(patch.read(), patch.starred(), patch.addLabels(), patch.removeLabels()).toChange();
        return emails.labelAll(batch.emails(), change).chain(changed -> {
            Set<String> found = changed.stream().map(EmailSummary::getId).collect(Collectors.toSet());
            List<String> missing = batch.emails().stream()
                    .filter(id -> !found.contains(id.toLowerCase(Locale.ROOT)))
                    .toList();
            return notFoundAmong(batch.threads(), id -> threads.label(id, change))
                    .map(more -> new Changed(SummaryJson.of(changed), joined(missing, more)));
        });
    }

    @POST
    @Path("/me/messages/delete")
    public Uni<BatchDeleted> delete(BatchDeletion deletion) {
        Batch batch = Batch.of(deletion.ids(), deletion.threadIds());
        DeleteThreadRequest.Builder ofThread = DeleteThreadRequest.newBuilder();
        Cursor.upperBound("before", deletion.before()).ifPresent(ofThread::setBefore);
        return notFoundAmong(batch.emails(), id -> emails.delete(current.caller(), id))
                .chain(missing -> notFoundAmong(batch.threads(), id -> threads.delete(ofThread.setId(id)))
                        .map(more -> new BatchDeleted(joined(missing, more))));
    }

    private static Uni<List<String>> notFoundAmong(List<String> ids, Function<String, Uni<?>> action) {
        List<String> missing = new ArrayList<>();
        return Unis.inTurn(
                        ids,
                        id -> action.apply(id)
                                .replaceWith(false)
                                .onFailure(Emails::isGone)
                                .recoverWithItem(() -> missing.add(id)))
                .replaceWith(missing);
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
