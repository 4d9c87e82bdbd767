package io.mailyard.gateway.api.v1.log;

import io.mailyard.gateway.core.Logs;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.proto.mailbox.ListMailLogRequest;
import io.mailyard.proto.mailbox.MailLogEntry;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Path("/v1")
public class MailLogResource {
    public record MailLogEntryJson(
            String at,
            String outcome,
            @Nullable String address,
            String envelopeFrom,
            @Nullable String clientIp,
            @Nullable String transactionId,
            @Nullable String emailId,
            @Nullable String messageId,
            @Nullable String detail) {
        static MailLogEntryJson of(MailLogEntry entry) {
            return new MailLogEntryJson(
                    Wire.time(entry.getAt()),
                    entry.getOutcome(),
                    Wire.textOrNull(entry.getAddress()),
                    entry.getEnvelopeFrom(),
                    Wire.textOrNull(entry.getClientIp()),
                    Wire.textOrNull(entry.getTransactionId()),
                    Wire.textOrNull(entry.getEmailId()),
                    Wire.textOrNull(entry.getMessageId()),
                    Wire.textOrNull(entry.getDetail()));
        }
    }

    public record MailLogPage(
            List<MailLogEntryJson> entries, @Nullable String nextBefore) {}

    private final Logs logs;

    MailLogResource(Logs logs) {
        this.logs = logs;
    }

    @GET
    @Path("/me/mail-log")
    @Admits(Permission.ANY_TOKEN)
    public Uni<MailLogPage> listOwn(@BeanParam MailLogFilters filters, @BeanParam LogQuery page) {
        return list(filters.toRequest(), page);
    }

    @GET
    @Path("/admin/mail-log")
    @Admits(Permission.OPERATOR)
    public Uni<MailLogPage> listAll(@BeanParam MailLogFilters filters, @BeanParam LogQuery page) {
        return list(filters.toRequest().setEverything(true), page);
    }

    private Uni<MailLogPage> list(ListMailLogRequest.Builder request, LogQuery page) {
        return logs.mail(request.setRange(page.range()))
                .map(found -> new MailLogPage(
                        found.getEntriesList().stream()
                                .map(MailLogEntryJson::of)
                                .toList(),
                        LogQuery.cursorOf(found.getNextBefore())));
    }
}
