package io.mailyard.domains;

import io.mailyard.database.Sql;
import io.mailyard.platform.Callers;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Refusal;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.domains.AddDomainRequest;
import io.mailyard.proto.domains.AddDomainResponse;
import io.mailyard.proto.domains.DomainInfo;
import io.mailyard.proto.domains.DomainService;
import io.mailyard.proto.domains.ListDomainsRequest;
import io.mailyard.proto.domains.ListDomainsResponse;
import io.mailyard.proto.domains.LookUpDomainRequest;
import io.mailyard.proto.domains.LookUpDomainResponse;
import io.mailyard.proto.domains.RemoveDomainRequest;
import io.mailyard.proto.domains.RemoveDomainResponse;
import io.mailyard.proto.domains.VerifyDomainRequest;
import io.mailyard.proto.domains.VerifyDomainResponse;
import io.mailyard.routing.ServedDomains;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;

@GrpcService
public class DomainRpc implements DomainService {
    private final DomainRepository domains;
    private final Claims claims;
    private final Verifier verifier;
    private final ServedDomains served;
    private final Pool database;

    DomainRpc(DomainRepository domains, Claims claims, Verifier verifier, ServedDomains served, Pool database) {
        this.domains = domains;
        this.claims = claims;
        this.verifier = verifier;
        this.served = served;
        this.database = database;
    }

    @Override
    public Uni<AddDomainResponse> addDomain(AddDomainRequest request) {
        // A plan without domains hears that first, and so learns nothing of which names are taken.
        Plan plan = request.getCaller().getPlan();
        if (plan.hasDomains() && plan.getDomains() == 0) {
            throw Refusal.planLimit(plan, 0, 0, "custom domains");
        }
        return claims.add(request.getCaller(), ClaimableNames.check(request.getName(), served))
                .map(domain -> AddDomainResponse.newBuilder()
                        .setDomain(describe(domain))
                        .build());
    }

    @Override
    @WithSession
    public Uni<ListDomainsResponse> listDomains(ListDomainsRequest request) {
        return domains.ofAccount(Callers.account(request.getCaller()))
                .map(found -> ListDomainsResponse.newBuilder()
                        .addAllDomains(found.stream().map(this::describe).toList())
                        .build());
    }

    @Override
    public Uni<VerifyDomainResponse> verifyDomain(VerifyDomainRequest request) {
        return Panache.withSession(() -> domains.owned(request.getCaller(), request.getId()))
                .chain(domain -> verifier.verify(new Verifier.Subject(domain.id, domain.name, domain.token)))
                .map(domain -> VerifyDomainResponse.newBuilder()
                        .setDomain(describe(domain))
                        .build());
    }

    @Override
    public Uni<RemoveDomainResponse> removeDomain(RemoveDomainRequest request) {
        return Panache.withSession(() -> domains.owned(request.getCaller(), request.getId()))
                .chain(domain -> claims.remove(domain.id))
                .replaceWith(RemoveDomainResponse.getDefaultInstance());
    }

    @Override
    public Uni<LookUpDomainResponse> lookUpDomain(LookUpDomainRequest request) {
        return Sql.of(
                        "select (select account_id from domains.domains where name = ? and status = 'VERIFIED'),",
                        request.getName())
                .add("exists (select from domains.registered_names where name = ?)", request.getName())
                .single(
                        database,
                        row -> LookUpDomainResponse.newBuilder()
                                .setAccountId(Ids.orEmpty(row.getUUID(0)))
                                .setEverRegistered(row.getBoolean(1))
                                .build());
    }

    private DomainInfo describe(Domain domain) {
        return domain.describe(served.hostname());
    }
}
