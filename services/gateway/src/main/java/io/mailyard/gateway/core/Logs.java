package io.mailyard.gateway.core;

import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.proto.audit.AuditService;
import io.mailyard.proto.audit.ListAuditLogRequest;
import io.mailyard.proto.audit.ListAuditLogResponse;
import io.mailyard.proto.mailbox.ListMailLogRequest;
import io.mailyard.proto.mailbox.ListMailLogResponse;
import io.mailyard.proto.mailbox.MailLogService;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Reads the logs for the current request's caller. A route that asks for everything must check who may call it. */
@Singleton
public record Logs(CurrentCaller current, MailLogService mailLog, AuditService auditLog) {
    public Uni<ListMailLogResponse> mail(ListMailLogRequest.Builder request) {
        return mailLog.listMailLog(request.setCaller(current.caller()).build());
    }

    public Uni<ListAuditLogResponse> audit(ListAuditLogRequest.Builder request) {
        return auditLog.listAuditLog(request.build());
    }
}
