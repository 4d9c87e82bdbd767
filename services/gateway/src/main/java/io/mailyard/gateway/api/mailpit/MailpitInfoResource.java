package io.mailyard.gateway.api.mailpit;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.caught.CaughtMails;
import io.mailyard.routing.CaughtCounters;
import io.mailyard.routing.OutboundMode;
import io.mailyard.routing.ReleaseRecipients;
import io.mailyard.wire.PascalCase;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.lang.management.ManagementFactory;
import java.util.Map;
import org.eclipse.microprofile.config.ConfigProvider;

/** What the server says of itself. */
@Path("/mailpit/api/v1")
@Admits(Permission.TEST_PORT)
public class MailpitInfoResource {
    /** The database's size is that of the caught mail. */
    @PascalCase
    public record Info(
            String version,
            String latestVersion,
            String database,
            long databaseSize,
            long messages,
            long unread,
            Map<String, Long> tags,
            Stats runtimeStats) {}

    @PascalCase
    public record Stats(
            long uptime,
            long memory,
            long messagesDeleted,
            @JsonProperty("SMTPAccepted") long accepted,
            @JsonProperty("SMTPAcceptedSize") long acceptedSize,
            @JsonProperty("SMTPRejected") long rejected,
            @JsonProperty("SMTPIgnored") long ignored) {}

    @PascalCase
    public record WebUi(
            String label,
            Relay messageRelay,
            boolean spamAssassin,
            boolean chaosEnabled,
            boolean duplicatesIgnored,
            boolean hideDeleteAllButton) {}

    /** The relay's URL may hold a password, so it is not shown. */
    @PascalCase
    public record Relay(
            boolean enabled,
            @JsonProperty("SMTPServer") String server,
            String returnPath,
            String allowedRecipients,
            String blockedRecipients,
            String overrideFrom,
            @JsonProperty("PreserveMessageIDs") boolean preserveMessageIds,
            String recipientAllowlist) {}

    private final CaughtMails mails;
    private final CaughtCounters counters;
    private final Relay relay;

    MailpitInfoResource(
            CaughtMails mails, CaughtCounters counters, ReleaseRecipients recipients, OutboundMode outbound) {
        this.mails = mails;
        this.counters = counters;
        String allowed = String.join(",", recipients.allowed());
        this.relay = new Relay(!allowed.isEmpty() && !outbound.isOff(), "", "", allowed, "", "", false, allowed);
    }

    static String version() {
        return ConfigProvider.getConfig().getValue("quarkus.application.version", String.class);
    }

    @GET
    @Path("/info")
    public Uni<Info> info() {
        Runtime jvm = Runtime.getRuntime();
        return Uni.combine()
                .all()
                .unis(mails.counts(), counters.read())
                .with((counts, counter) -> new Info(
                        version(),
                        "disabled",
                        "PostgreSQL",
                        counts.getAll().getBytes(),
                        counts.getAll().getMails(),
                        counts.getAll().getUnread(),
                        counts.getLabelsMap(),
                        new Stats(
                                ManagementFactory.getRuntimeMXBean().getUptime() / 1_000,
                                jvm.totalMemory() - jvm.freeMemory(),
                                counter.applyAsLong(CaughtCounters.Count.DELETED),
                                counter.applyAsLong(CaughtCounters.Count.ACCEPTED),
                                counter.applyAsLong(CaughtCounters.Count.ACCEPTED_BYTES),
                                counter.applyAsLong(CaughtCounters.Count.REJECTED),
                                0)));
    }

    @GET
    @Path("/webui")
    @NonBlocking
    public WebUi webUi() {
        return new WebUi("", relay, false, true, false, false);
    }
}
