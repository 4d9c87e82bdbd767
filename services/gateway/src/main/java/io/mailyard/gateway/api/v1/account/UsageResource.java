package io.mailyard.gateway.api.v1.account;

import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.limit.Limiter;
import io.mailyard.proto.common.Plan;
import io.mailyard.routing.Recipients;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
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

    private final CurrentCaller current;
    private final Inboxes inboxes;
    private final Limiter limiter;

    UsageResource(CurrentCaller current, Inboxes inboxes, Limiter limiter) {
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

    private static @Nullable Long orNull(OptionalLong number) {
        return number.isPresent() ? number.getAsLong() : null;
    }
}
