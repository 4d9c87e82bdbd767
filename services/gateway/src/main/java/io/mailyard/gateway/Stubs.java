package io.mailyard.gateway;

import io.mailyard.platform.rpc.Channels;
import io.mailyard.platform.rpc.Peer;
import io.mailyard.proto.auth.MutinyTokenServiceGrpc;
import io.mailyard.proto.mailbox.MutinyEmailServiceGrpc;
import io.mailyard.proto.mailbox.MutinyInboxServiceGrpc;
import jakarta.inject.Singleton;

/** The services behind the gateway. */
@Singleton
public final class Stubs {
    private final Channels channels;

    Stubs(Channels channels) {
        this.channels = channels;
    }

    public MutinyTokenServiceGrpc.MutinyTokenServiceStub tokens() {
        return MutinyTokenServiceGrpc.newMutinyStub(channels.to(Peer.AUTH));
    }

    public MutinyInboxServiceGrpc.MutinyInboxServiceStub inboxes() {
        return MutinyInboxServiceGrpc.newMutinyStub(channels.to(Peer.MAILBOX));
    }

    public MutinyEmailServiceGrpc.MutinyEmailServiceStub emails() {
        return MutinyEmailServiceGrpc.newMutinyStub(channels.to(Peer.MAILBOX));
    }
}
