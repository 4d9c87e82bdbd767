package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.proto.domains.DnsRecord;
import io.mailyard.proto.domains.DomainInfo;
import io.mailyard.wire.Wire;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A domain as AgentMail's API shows it. A list has neither its status nor its records. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record AgentDomain(
        @Nullable String podId,
        String domainId,
        String domain,
        @Nullable String status,
        boolean feedbackEnabled,
        boolean subdomainsEnabled,
        boolean trackingEnabled,
        @Nullable List<VerificationRecord> records,
        String updatedAt,
        String createdAt) {
    /** RFC 1035 section 3.3. */
    private static final Pattern TXT_STRING = Pattern.compile(".{1,255}");

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record VerificationRecord(
            String type,
            String name,
            String value,
            String status,
            @Nullable Integer priority) {
        static VerificationRecord of(DnsRecord record) {
            String status =
                    switch (record.getStatus()) {
                        case "verified" -> "VALID";
                        case "mismatch" -> "INVALID";
                        default -> "MISSING";
                    };
            return new VerificationRecord(
                    record.getType(),
                    record.getName(),
                    record.getValue(),
                    status,
                    record.hasPriority() ? record.getPriority() : null);
        }
    }

    static AgentDomain whole(DomainInfo domain) {
        return of(
                domain,
                domain.getStatus().toUpperCase(Locale.ROOT),
                domain.getRecordsList().stream().map(VerificationRecord::of).toList());
    }

    static AgentDomain listed(DomainInfo domain) {
        return of(domain, null, null);
    }

    /** RFC 1035 section 5.1. */
    static String zoneFile(DomainInfo domain) {
        return domain.getRecordsList().stream()
                .map(record -> record.getName() + ". 3600 IN " + record.getType() + " " + dataOf(record) + "\n")
                .collect(Collectors.joining());
    }

    private static String dataOf(DnsRecord record) {
        return record.hasPriority()
                ? record.getPriority() + " " + record.getValue() + "."
                : TXT_STRING
                        .matcher(record.getValue())
                        .results()
                        .map(piece -> '"' + piece.group() + '"')
                        .collect(Collectors.joining(" "));
    }

    private static AgentDomain of(
            DomainInfo domain, @Nullable String status, @Nullable List<VerificationRecord> records) {
        return new AgentDomain(
                Wire.textOrNull(domain.getWorkspaceId()),
                domain.getId(),
                domain.getName(),
                status,
                true,
                false,
                false,
                records,
                Wire.time(domain.hasVerifiedAt() ? domain.getVerifiedAt() : domain.getCreatedAt()),
                Wire.time(domain.getCreatedAt()));
    }
}
