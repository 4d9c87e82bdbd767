package io.mailyard.model;

import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.TokenKind;
import java.util.UUID;

/**
 * Owns all that test mode catches. The auth service has no row for it, so it can have no token, login, mailbox or
 * webhook: test mode's HTTP port is the only way to act as it.
 */
public final class TestAccount {
    public static final UUID ID = UUID.fromString("00000000-0000-4000-8000-000000000002");

    /** A session debits no Ops, and this plan has no limits. */
    public static final Caller CALLER = Caller.newBuilder()
            .setAccountId(ID.toString())
            .setTokenKind(TokenKind.TOKEN_KIND_SESSION)
            .setPlan(Plan.newBuilder().setName("test"))
            .build();

    private TestAccount() {}

    public static boolean is(Caller caller) {
        return caller.getAccountId().equals(CALLER.getAccountId());
    }
}
