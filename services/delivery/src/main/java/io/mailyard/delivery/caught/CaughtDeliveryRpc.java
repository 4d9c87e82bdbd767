package io.mailyard.delivery.caught;

import io.mailyard.proto.delivery.CaughtDeliveryService;
import io.mailyard.proto.delivery.CheckLinkRequest;
import io.mailyard.proto.delivery.CheckLinkResponse;
import io.mailyard.proto.delivery.ReleaseCaughtRequest;
import io.mailyard.proto.delivery.ReleaseCaughtResponse;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;

@GrpcService
public record CaughtDeliveryRpc(CaughtRelease release, LinkChecker links) implements CaughtDeliveryService {
    @Override
    public Uni<ReleaseCaughtResponse> releaseCaught(ReleaseCaughtRequest request) {
        return release.send(request).replaceWith(ReleaseCaughtResponse.getDefaultInstance());
    }

    @Override
    public Uni<CheckLinkResponse> checkLink(CheckLinkRequest request) {
        return links.check(request.getUrl(), request.getFollowRedirects());
    }
}
