package io.mailyard.tests.rig;

import io.grpc.ManagedChannelBuilder;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.mailyard.proto.mailbox.EmailServiceGrpc;
import io.mailyard.proto.mailbox.GetEmailRequest;

/** The internal port, as another process reaches it. */
public final class RpcPort {
    private RpcPort() {}

    public static Status.Code callWithoutTheSecret(Mailyard mailyard) {
        var channel = ManagedChannelBuilder.forAddress(
                        "127.0.0.1", mailyard.parts("standalone").get(0).port("rpc"))
                .usePlaintext()
                .build();
        try {
            EmailServiceGrpc.newBlockingStub(channel).getEmail(GetEmailRequest.getDefaultInstance());
            return Status.Code.OK;
        } catch (StatusRuntimeException refused) {
            return refused.getStatus().getCode();
        } finally {
            channel.shutdownNow();
        }
    }
}
