package io.mailyard.domains;

import io.mailyard.address.DomainName;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.proto.domains.GetSigningKeyRequest;
import io.mailyard.proto.domains.GetSigningKeyResponse;
import io.mailyard.proto.domains.ListSharedDomainsRequest;
import io.mailyard.proto.domains.ListSharedDomainsResponse;
import io.mailyard.proto.domains.SharedDomain;
import io.mailyard.proto.domains.SigningService;
import io.mailyard.routing.ServedDomains;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import java.util.UUID;

@GrpcService
public record SigningRpc(SigningKeys keys, SendingCheck check, ServedDomains served, Database database)
        implements SigningService {
    @Override
    public Uni<GetSigningKeyResponse> getSigningKey(GetSigningKeyRequest request) {
        DomainName name = Inputs.domain(request.getDomain());
        Uni<SigningKey> key = served.shared().contains(name)
                ? keys.ofShared(name)
                : verifiedClaim(name, Ids.orNotFound(request.getAccountId(), "domain"))
                        .chain(keys::ofClaim);
        return key.map(found -> GetSigningKeyResponse.newBuilder()
                .setSelector(found.selector())
                .setSealedPrivateKey(found.sealedPrivateKey())
                .build());
    }

    @Override
    public Uni<ListSharedDomainsResponse> listSharedDomains(ListSharedDomainsRequest request) {
        if (served.shared().isEmpty()) {
            return Uni.createFrom().item(ListSharedDomainsResponse.getDefaultInstance());
        }
        return Uni.join()
                .all(served.shared().stream().map(this::describe).toList())
                .andFailFast()
                .map(all -> ListSharedDomainsResponse.newBuilder()
                        .addAllDomains(all)
                        .build());
    }

    private Uni<UUID> verifiedClaim(DomainName name, UUID account) {
        return Sql.of("select id from domains.domains where name = ? and account_id = ?", name.ascii(), account)
                .add("and status = 'VERIFIED'")
                .first(database, row -> row.getUUID("id"))
                .map(id -> id.orElseThrow(() -> Ids.unknown("domain")));
    }

    private Uni<SharedDomain> describe(DomainName name) {
        return keys.ofShared(name)
                .map(key -> new SendingRecords(name, key, served.hostname()))
                .chain(records -> check.look(records).map(records::describe))
                .map(records -> SharedDomain.newBuilder()
                        .setName(name.ascii())
                        .addAllRecords(records)
                        .build());
    }
}
