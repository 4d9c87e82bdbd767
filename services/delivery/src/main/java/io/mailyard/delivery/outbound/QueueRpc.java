package io.mailyard.delivery.outbound;

import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.proto.delivery.FindBlobsRequest;
import io.mailyard.proto.delivery.FindBlobsResponse;
import io.mailyard.proto.delivery.QueueService;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;

@GrpcService
public record QueueRpc(Database database) implements QueueService {
    @Override
    public Uni<FindBlobsResponse> findBlobs(FindBlobsRequest request) {
        Object keys = request.getKeysList().toArray(String[]::new);
        return Sql.of("select blob_key from delivery.outbound_mails where blob_key = any(?)", keys)
                .list(database, row -> row.getString(0))
                .map(held -> FindBlobsResponse.newBuilder().addAllKeys(held).build());
    }
}
