package io.mailyard.domains;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.domains.AddDomainRequest;
import io.mailyard.proto.domains.AddDomainResponse;
import io.mailyard.proto.domains.DomainInfo;
import io.mailyard.proto.domains.DomainService;
import io.mailyard.proto.domains.GetDefaultDomainRequest;
import io.mailyard.proto.domains.GetDefaultDomainResponse;
import io.mailyard.proto.domains.ListDomainsRequest;
import io.mailyard.proto.domains.ListDomainsResponse;
import io.mailyard.proto.domains.LookUpDomainRequest;
import io.mailyard.proto.domains.LookUpDomainResponse;
import io.mailyard.proto.domains.RemoveDomainRequest;
import io.mailyard.proto.domains.RemoveDomainResponse;
import io.mailyard.proto.domains.SetDefaultDomainRequest;
import io.mailyard.proto.domains.SetDefaultDomainResponse;
import io.mailyard.proto.domains.VerifyDomainRequest;
import io.mailyard.proto.domains.VerifyDomainResponse;
import io.mailyard.routing.ServedDomains;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;

@GrpcService
public record DomainRpc(
        DomainRepository domains,
        DomainChanges changes,
        Verifier verifier,
        SigningKeys keys,
        ServedDomains served,
        Database database)
        implements DomainService {
    @Override
    public Uni<AddDomainResponse> addDomain(AddDomainRequest request) {
        // A plan without domains hears that first, and so learns nothing of which names are taken.
        Plan plan = request.getCaller().getPlan();
        if (plan.hasDomains() && plan.getDomains() == 0) {
            throw Refusal.planLimit(plan, 0, 0, "custom domains");
        }
        return changes.add(request.getCaller(), ClaimableNames.check(request.getName(), served))
                .chain(this::describe)
                .map(domain -> AddDomainResponse.newBuilder().setDomain(domain).build());
    }

    @Override
    public Uni<ListDomainsResponse> listDomains(ListDomainsRequest request) {
        return Panache.withSession(() -> domains.ofAccount(Callers.account(request.getCaller())))
                .map(all -> all.stream()
                        .filter(domain -> domain.isReachedBy(request.getCaller()))
                        .toList())
                .chain(owned -> Unis.inTurn(owned, this::describeUnlessRemoved))
                .map(found ->
                        ListDomainsResponse.newBuilder().addAllDomains(found).build());
    }

    @Override
    public Uni<VerifyDomainResponse> verifyDomain(VerifyDomainRequest request) {
        return Panache.withSession(() -> domains.owned(request.getCaller(), request.getId()))
                .chain(domain -> verifier.verify(
                        new Verifier.Subject(domain.id, domain.name, domain.token), request.getCaller()))
                .chain(this::describe)
                .map(domain ->
                        VerifyDomainResponse.newBuilder().setDomain(domain).build());
    }

    @Override
    public Uni<RemoveDomainResponse> removeDomain(RemoveDomainRequest request) {
        return Panache.withSession(() -> domains.owned(request.getCaller(), request.getId()))
                .chain(domain -> changes.remove(domain.id, request.getCaller()))
                .replaceWith(RemoveDomainResponse.getDefaultInstance());
    }

    @Override
    public Uni<SetDefaultDomainResponse> setDefaultDomain(SetDefaultDomainRequest request) {
        String name = request.getName().isBlank() || served.shared().contains(Inputs.domain(request.getName()))
                ? ""
                : Inputs.domain(request.getName()).ascii();
        return changes.setDefault(request.getCaller(), name)
                .replaceWith(SetDefaultDomainResponse.newBuilder().setName(name).build());
    }

    @Override
    public Uni<GetDefaultDomainResponse> getDefaultDomain(GetDefaultDomainRequest request) {
        return Sql.of(
                        "select name from domains.domains where account_id = ? and is_default",
                        Callers.account(request.getCaller()))
                .first(database, row -> row.getString(0))
                .map(name -> GetDefaultDomainResponse.newBuilder()
                        .setName(name.orElse(""))
                        .build());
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

    private Uni<DomainInfo> describe(Domain domain) {
        return keys.ofClaim(domain.id).map(key -> domain.describe(served.hostname(), key));
    }

    private Uni<DomainInfo> describeUnlessRemoved(Domain domain) {
        return describe(domain)
                .onFailure(failure -> Refusal.is(Reason.REASON_NOT_FOUND, failure))
                .recoverWithNull();
    }
}
