package io.mailyard.auth.audit;

import io.mailyard.database.Database;
import io.mailyard.database.LogPage;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.audit.AuditEvent;
import io.mailyard.proto.audit.AuditService;
import io.mailyard.proto.audit.ListAuditLogRequest;
import io.mailyard.proto.audit.ListAuditLogResponse;
import io.mailyard.proto.common.LogRange;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.stream.Stream;

@GrpcService
public record AuditRpc(Database database, AuditSettings settings) implements AuditService {
    @Override
    public Uni<ListAuditLogResponse> listAuditLog(ListAuditLogRequest request) {
        LogRange range = LogPage.keptFor(settings.keep(), request.getRange());
        Sql query = Sql.of("select at, id, event from auth.audit_log where true");
        if (!request.getAccountId().isEmpty()) {
            query.add(
                    "and account_id = ?",
                    Ids.parse(request.getAccountId())
                            .orElseThrow(() -> Refusal.invalid("account_id must be an account's id.")));
        }
        if (!request.getAction().isEmpty()) {
            query.add("and action = ?", action(request.getAction()));
        }
        if (!request.getTarget().isEmpty()) {
            query.add("and lower(target) = lower(?)", request.getTarget());
        }
        return LogPage.read(
                        database,
                        query.add("?", LogPage.within(range)),
                        range,
                        row -> Rows.message(row, "event", AuditEvent.parser()))
                .map(page -> {
                    ListAuditLogResponse.Builder answer =
                            ListAuditLogResponse.newBuilder().addAllEntries(page.entries());
                    page.nextBefore().ifPresent(answer::setNextBefore);
                    return answer.build();
                });
    }

    private static String action(String typed) {
        List<String> words =
                Stream.of(AuditAction.values()).map(AuditAction::word).toList();
        return words.stream()
                .filter(typed::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("action must be one of " + String.join(", ", words) + "."));
    }
}
