package io.mailyard.gateway.api.v1.account;

import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.OnTestPort;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.limit.Limiter;
import io.mailyard.proto.common.Plan;
import io.mailyard.routing.Recipients;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What the account has used of its plan. A limit that the plan does not have is null. */
@Path("/v1")
@Admits(Permission.READ_MAIL)
public class UsageResource {
    public record Ops(
            String plan,
            @Nullable Long limit,
            long used,
            @Nullable Long remaining,
            String resetsAt) {}

    public record Archive(long usedBytes, @Nullable Long quotaBytes, long windowDays) {}

    /** The unread mail is that among the newest 10,000 received emails. */
    public record Counts(long unread, long drafts, long mailboxCount, List<MailboxCount> mailboxes) {}

    public record MailboxCount(String id, long unread) {}

    private final CurrentCaller current;
    private final Inboxes inboxes;
    private final Mailboxes mailboxes;
    private final Drafts drafts;
    private final Limiter limiter;

    UsageResource(CurrentCaller current, Inboxes inboxes, Mailboxes mailboxes, Drafts drafts, Limiter limiter) {
        this.mailboxes = mailboxes;
        this.drafts = drafts;
        this.current = current;
        this.inboxes = inboxes;
        this.limiter = limiter;
    }

    @GET
    @Path("/ops")
    public Uni<Ops> ops() {
        return limiter.usage(current.caller())
                .map(month -> new Ops(
                        month.caller().getPlan().getName(),
                        orNull(month.quota()),
                        month.used(),
                        orNull(month.remaining()),
                        Wire.time(month.resetsAt())));
    }

    @GET
    @Path("/me/usage")
    public Uni<Archive> archive() {
        Plan plan = current.caller().getPlan();
        return inboxes.archivedBytes()
                .map(bytes -> new Archive(
                        bytes,
                        plan.hasArchiveBytes() ? plan.getArchiveBytes() : null,
                        Recipients.ARCHIVE_WINDOW.toDays()));
    }

    @GET
    @Path("/me/counts")
    @OnTestPort
    public Uni<Counts> counts() {
        return inboxes.countUnread()
                .chain(unread -> drafts.countWaiting()
                        .chain(waiting -> mailboxes
                                .countByDomain()
                                .map(byDomain -> new Counts(sum(unread), waiting, sum(byDomain), byMailbox(unread)))));
    }

    private static List<MailboxCount> byMailbox(Map<String, Long> unread) {
        return unread.entrySet().stream()
                .filter(count -> !count.getKey().isEmpty())
                .map(count -> new MailboxCount(count.getKey(), count.getValue()))
                .toList();
    }

    private static long sum(Map<String, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    private static @Nullable Long orNull(OptionalLong number) {
        return number.isPresent() ? number.getAsLong() : null;
    }
}
