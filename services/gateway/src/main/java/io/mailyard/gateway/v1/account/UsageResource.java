package io.mailyard.gateway.v1.account;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.limit.Limiter;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.mailbox.GetArchiveUseRequest;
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

    private final Call call;
    private final Stubs stubs;
    private final Limiter limiter;

    UsageResource(Call call, Stubs stubs, Limiter limiter) {
        this.call = call;
        this.stubs = stubs;
        this.limiter = limiter;
    }

    @GET
    @Path("/ops")
    public Uni<Ops> ops() {
        return limiter.usage(call.caller())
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
        Plan plan = call.caller().getPlan();
        return stubs.inboxes()
                .getArchiveUse(GetArchiveUseRequest.newBuilder()
                        .setAccountId(call.caller().getAccountId())
                        .build())
                .map(use -> new Archive(
                        use.getBytes(),
                        plan.hasArchiveBytes() ? plan.getArchiveBytes() : null,
                        Recipients.ARCHIVE_WINDOW.toDays()));
    }

    private static @Nullable Long orNull(OptionalLong number) {
        return number.isPresent() ? number.getAsLong() : null;
    }
}
