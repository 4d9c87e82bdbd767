package io.mailyard.platform.rpc;

import io.mailyard.proto.auth.MutinyAccountServiceGrpc;
import io.mailyard.proto.auth.MutinySessionServiceGrpc;
import io.mailyard.proto.auth.MutinyTokenServiceGrpc;
import io.mailyard.proto.auth.MutinyWorkspaceServiceGrpc;
import io.mailyard.proto.delivery.MutinyQueueServiceGrpc;
import io.mailyard.proto.delivery.MutinyWebhookServiceGrpc;
import io.mailyard.proto.domains.MutinyDomainServiceGrpc;
import io.mailyard.proto.domains.MutinySigningServiceGrpc;
import io.mailyard.proto.mailbox.MutinyDraftServiceGrpc;
import io.mailyard.proto.mailbox.MutinyEmailServiceGrpc;
import io.mailyard.proto.mailbox.MutinyFolderServiceGrpc;
import io.mailyard.proto.mailbox.MutinyIdentityServiceGrpc;
import io.mailyard.proto.mailbox.MutinyInboxServiceGrpc;
import io.mailyard.proto.mailbox.MutinyMailboxServiceGrpc;
import io.mailyard.proto.mailbox.MutinyRuleServiceGrpc;
import io.mailyard.proto.mailbox.MutinySearchServiceGrpc;
import io.mailyard.proto.mailbox.MutinySendServiceGrpc;
import io.mailyard.proto.mailbox.MutinyThreadServiceGrpc;
import jakarta.inject.Singleton;

/** The other services, as any service calls them. */
@Singleton
public final class Stubs {
    private final Channels channels;

    Stubs(Channels channels) {
        this.channels = channels;
    }

    public MutinyTokenServiceGrpc.MutinyTokenServiceStub tokens() {
        return MutinyTokenServiceGrpc.newMutinyStub(channels.to(Peer.AUTH));
    }

    public MutinySessionServiceGrpc.MutinySessionServiceStub sessions() {
        return MutinySessionServiceGrpc.newMutinyStub(channels.to(Peer.AUTH));
    }

    public MutinyAccountServiceGrpc.MutinyAccountServiceStub accounts() {
        return MutinyAccountServiceGrpc.newMutinyStub(channels.to(Peer.AUTH));
    }

    public MutinyWorkspaceServiceGrpc.MutinyWorkspaceServiceStub workspaces() {
        return MutinyWorkspaceServiceGrpc.newMutinyStub(channels.to(Peer.AUTH));
    }

    public MutinyDomainServiceGrpc.MutinyDomainServiceStub domains() {
        return MutinyDomainServiceGrpc.newMutinyStub(channels.to(Peer.DOMAINS));
    }

    public MutinyInboxServiceGrpc.MutinyInboxServiceStub inboxes() {
        return MutinyInboxServiceGrpc.newMutinyStub(channels.to(Peer.MAILBOX));
    }

    public MutinyEmailServiceGrpc.MutinyEmailServiceStub emails() {
        return MutinyEmailServiceGrpc.newMutinyStub(channels.to(Peer.MAILBOX));
    }

    public MutinyMailboxServiceGrpc.MutinyMailboxServiceStub mailboxes() {
        return MutinyMailboxServiceGrpc.newMutinyStub(channels.to(Peer.MAILBOX));
    }

    public MutinyRuleServiceGrpc.MutinyRuleServiceStub rules() {
        return MutinyRuleServiceGrpc.newMutinyStub(channels.to(Peer.MAILBOX));
    }

    public MutinyIdentityServiceGrpc.MutinyIdentityServiceStub identities() {
        return MutinyIdentityServiceGrpc.newMutinyStub(channels.to(Peer.MAILBOX));
    }

    public MutinySendServiceGrpc.MutinySendServiceStub sending() {
        return MutinySendServiceGrpc.newMutinyStub(channels.to(Peer.MAILBOX));
    }

    public MutinyDraftServiceGrpc.MutinyDraftServiceStub drafts() {
        return MutinyDraftServiceGrpc.newMutinyStub(channels.to(Peer.MAILBOX));
    }

    public MutinyWebhookServiceGrpc.MutinyWebhookServiceStub webhooks() {
        return MutinyWebhookServiceGrpc.newMutinyStub(channels.to(Peer.DELIVERY));
    }

    public MutinyThreadServiceGrpc.MutinyThreadServiceStub threads() {
        return MutinyThreadServiceGrpc.newMutinyStub(channels.to(Peer.MAILBOX));
    }

    public MutinySearchServiceGrpc.MutinySearchServiceStub search() {
        return MutinySearchServiceGrpc.newMutinyStub(channels.to(Peer.MAILBOX));
    }

    public MutinyFolderServiceGrpc.MutinyFolderServiceStub folders() {
        return MutinyFolderServiceGrpc.newMutinyStub(channels.to(Peer.MAILBOX));
    }

    public MutinySigningServiceGrpc.MutinySigningServiceStub signing() {
        return MutinySigningServiceGrpc.newMutinyStub(channels.to(Peer.DOMAINS));
    }

    public MutinyQueueServiceGrpc.MutinyQueueServiceStub queue() {
        return MutinyQueueServiceGrpc.newMutinyStub(channels.to(Peer.DELIVERY));
    }
}
