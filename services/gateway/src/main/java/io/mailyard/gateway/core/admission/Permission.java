package io.mailyard.gateway.core.admission;

import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.model.TestAccount;
import io.mailyard.proto.common.Caller;

/** Which tokens may call a route. What they then see is for the service that owns it to decide. */
public enum Permission {
    /** No token is needed, or looked at. */
    PUBLIC,
    ANY_TOKEN,
    /** Any token that belongs to an account. */
    READ_MAIL,
    /** The same tokens, to label or delete mail, or to write a draft. */
    CHANGE_MAIL,
    /** The same tokens. The mailbox service then refuses a key that may only draft. */
    SEND_MAIL,
    /** A token for the whole account, or a workspace key. */
    MANAGE_MAILBOXES,
    WHOLE_ACCOUNT,
    OPERATOR,
    /** No token: only test mode's HTTP port has the route. */
    TEST_PORT;

    public void check(Caller caller) {
        if (!isHeldBy(caller)) {
            throw Refusal.forbidden("This route needs " + describe() + "."
                    + (TestAccount.is(caller) ? " Test mode's port only reads caught mail." : ""));
        }
    }

    public boolean isHeldBy(Caller caller) {
        boolean hasRealAccount = !Callers.isAnonymous(caller) && !TestAccount.is(caller);
        return switch (this) {
            case PUBLIC, ANY_TOKEN -> true;
            case READ_MAIL, CHANGE_MAIL -> !Callers.isAnonymous(caller);
            case SEND_MAIL -> hasRealAccount;
            case MANAGE_MAILBOXES -> hasRealAccount && caller.getMailboxId().isEmpty();
            case WHOLE_ACCOUNT -> hasRealAccount && Callers.actsForAccount(caller);
            case TEST_PORT -> TestAccount.is(caller);
            case OPERATOR -> Callers.actsForAccount(caller) && caller.getOperator();
        };
    }

    private String describe() {
        return switch (this) {
            case PUBLIC, ANY_TOKEN -> "a token";
            case READ_MAIL, CHANGE_MAIL, SEND_MAIL -> "a token that belongs to an account";
            case MANAGE_MAILBOXES -> "a user token, a session or a workspace key";
            case WHOLE_ACCOUNT -> "a user token or a session";
            case OPERATOR -> "the operator's token or session";
            case TEST_PORT -> "test mode's HTTP port";
        };
    }
}
