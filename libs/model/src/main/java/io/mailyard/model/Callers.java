package io.mailyard.model;

import io.mailyard.proto.common.Caller;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Facts that follow from a caller. */
public final class Callers {
    /** For the audit log: nobody asked, and the server did it by itself. */
    public static final Caller SERVER = Caller.getDefaultInstance();

    private Callers() {}

    /** For the audit log: somebody who has no token. */
    public static Caller visitor(String clientIp) {
        return at(clientIp, SERVER);
    }

    public static UUID account(Caller caller) {
        return UUID.fromString(caller.getAccountId());
    }

    public static boolean isAnonymous(Caller caller) {
        return caller.getAccountId().isEmpty();
    }

    public static boolean actsForAccount(Caller caller) {
        return !isAnonymous(caller) && caller.getWorkspaceId().isEmpty();
    }

    /** The caller of one request or connection. A cached caller has no address. */
    public static Caller at(String clientIp, Caller caller) {
        return caller.toBuilder().setClientIp(clientIp).build();
    }

    /** The same caller, reaching only one of its workspaces. */
    public static Caller confinedTo(String workspaceId, Caller caller) {
        return caller.toBuilder()
                .setWorkspaceId(workspaceId)
                .setHomeWorkspaceId(workspaceId)
                .build();
    }

    /** Whom limits and changes are about: the account, or an anonymous token by itself. */
    public static String holder(Caller caller) {
        return isAnonymous(caller) ? caller.getTokenId() : caller.getAccountId();
    }

    /** Whether something with this owner is within the token's scope. A null part is one that it does not have. */
    public static boolean reaches(Caller caller, UUID account, @Nullable UUID workspace, @Nullable UUID mailbox) {
        return account.toString().equals(caller.getAccountId())
                && within(caller.getWorkspaceId(), workspace)
                && within(caller.getMailboxId(), mailbox);
    }

    private static boolean within(String confinement, @Nullable UUID id) {
        return confinement.isEmpty() || confinement.equals(Ids.orEmpty(id));
    }

    /** Whether it may change a mailbox's rules, and so approve what they hold. A mailbox's own key may not. */
    public static boolean mayApprove(Caller caller) {
        return caller.getMailboxId().isEmpty();
    }

    public static void checkMayChange(Caller caller) {
        if (caller.getReadOnly()) {
            throw Refusal.forbidden(
                    "This key is read_only, so it changes and sends nothing. Ask its owner for one that may.");
        }
    }

    /** Refuses a key that may only read or draft. */
    public static void checkMaySend(Caller caller) {
        checkMayChange(caller);
        if (caller.getDraftOnly()) {
            throw Refusal.forbidden(
                    "This key may write drafts, but not send. Save the mail as a draft, for its owner to send.");
        }
    }
}
