package io.mailyard.rpc;

/** The services that answer gRPC calls. */
public enum Peer {
    AUTH,
    DELIVERY,
    DOMAINS,
    MAILBOX
}
