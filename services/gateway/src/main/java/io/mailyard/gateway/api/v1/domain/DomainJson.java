package io.mailyard.gateway.api.v1.domain;

import io.mailyard.proto.domains.DnsRecord;
import io.mailyard.proto.domains.DomainInfo;
import io.mailyard.wire.Wire;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record DomainJson(
        String id,
        String domain,
        String verifyStatus,
        boolean isDefault,
        @Nullable String workspaceId,
        @Nullable String verifiedAt,
        String createdAt,
        List<RecordJson> dnsRecords) {
    public record RecordJson(
            String type,
            String name,
            String value,
            @Nullable Integer priority,
            boolean required,
            String status,
            List<String> found) {
        static RecordJson of(DnsRecord record) {
            return new RecordJson(
                    record.getType(),
                    record.getName(),
                    record.getValue(),
                    record.hasPriority() ? record.getPriority() : null,
                    record.getRequired(),
                    record.getStatus(),
                    record.getFoundList());
        }
    }

    static DomainJson of(DomainInfo domain) {
        return new DomainJson(
                domain.getId(),
                domain.getName(),
                domain.getStatus(),
                domain.getIsDefault(),
                Wire.textOrNull(domain.getWorkspaceId()),
                Wire.timeOrNull(domain.getVerifiedAt()),
                Wire.time(domain.getCreatedAt()),
                domain.getRecordsList().stream().map(RecordJson::of).toList());
    }
}
