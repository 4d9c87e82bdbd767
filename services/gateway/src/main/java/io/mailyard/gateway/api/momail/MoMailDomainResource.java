package io.mailyard.gateway.api.momail;

import io.mailyard.gateway.core.Domains;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.domains.DnsRecord;
import io.mailyard.proto.domains.DomainInfo;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** To MoMail these are routes of its dashboard, for the session cookie. Here a token works too. */
@Path("/api/domains")
@Admits(Permission.WHOLE_ACCOUNT)
@RefusesNearMisses
public class MoMailDomainResource {
    public record NewDomain(@Nullable String domain) {}

    /** {@code verificationToken} is the whole value of the TXT record, which is published under {@code verificationHost}. */
    public record DomainJson(
            String domainId,
            String domainName,
            String verificationToken,
            String verificationHost,
            boolean verified,
            boolean mxConfigured,
            MxInstructions mxInstructions,
            String createdAt,
            long mailboxCount) {
        static DomainJson of(DomainInfo domain, long mailboxCount) {
            DnsRecord txt = required(domain, "TXT");
            DnsRecord mx = required(domain, "MX");
            return new DomainJson(
                    domain.getId(),
                    domain.getName(),
                    txt.getValue(),
                    txt.getName(),
                    domain.getStatus().equals("verified"),
                    mx.getStatus().equals("verified"),
                    new MxInstructions(mx.getValue(), mx.getPriority()),
                    Wire.time(domain.getCreatedAt()),
                    mailboxCount);
        }
    }

    public record MxInstructions(String host, int priority) {}

    /** The limit is null for none. */
    public record DomainQuota(String plan, @Nullable Long domainLimit, long domainCount, boolean canAddDomain) {}

    public record DomainList(boolean success, List<DomainJson> data, DomainQuota meta) {}

    public record OneDomain(boolean success, DomainJson data) {}

    private final CurrentCaller current;
    private final Domains domains;
    private final Mailboxes mailboxes;

    MoMailDomainResource(CurrentCaller current, Domains domains, Mailboxes mailboxes) {
        this.current = current;
        this.domains = domains;
        this.mailboxes = mailboxes;
    }

    @GET
    public Uni<DomainList> list() {
        Plan plan = current.caller().getPlan();
        return domains.list()
                .chain(all -> shown(all).map(shown -> {
                    long held = all.stream()
                            .filter(domain -> !domain.getStatus().equals("failed"))
                            .count();
                    Long limit = plan.hasDomains() ? Long.valueOf(plan.getDomains()) : null;
                    return new DomainList(
                            true, shown, new DomainQuota(plan.getName(), limit, held, limit == null || held < limit));
                }));
    }

    @POST
    @ResponseStatus(201)
    public Uni<OneDomain> add(NewDomain wish) {
        return domains.add(wish.domain(), null).chain(this::one);
    }

    @POST
    @Path("/{id}/verify")
    public Uni<OneDomain> verify(@RestPath String id) {
        return domains.verify(id).invoke(MoMailDomainResource::checkVerified).chain(this::one);
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> remove(@RestPath String id) {
        return domains.remove(id);
    }

    private Uni<OneDomain> one(DomainInfo domain) {
        return shown(List.of(domain)).map(shown -> new OneDomain(true, shown.get(0)));
    }

    private Uni<List<DomainJson>> shown(List<DomainInfo> all) {
        return mailboxes
                .countByDomain()
                .map(counts -> all.stream()
                        .map(domain -> DomainJson.of(domain, counts.getOrDefault(domain.getName(), 0L)))
                        .toList());
    }

    private static DnsRecord required(DomainInfo domain, String type) {
        return domain.getRecordsList().stream()
                .filter(record -> record.getRequired() && record.getType().equals(type))
                .findFirst()
                .orElseThrow();
    }

    private static void checkVerified(DomainInfo domain) {
        if (!domain.getStatus().equals("verified")) {
            String records = domain.getRecordsList().stream()
                    .filter(DnsRecord::getRequired)
                    .map(record -> "The " + record.getType() + " record of " + record.getName() + " must be "
                            + record.getValue() + ", and is " + record.getStatus() + ".")
                    .collect(Collectors.joining(" "));
            throw new MoMailProblem(400, "VERIFICATION_FAILED", "The domain is " + domain.getStatus() + ". " + records);
        }
    }
}
