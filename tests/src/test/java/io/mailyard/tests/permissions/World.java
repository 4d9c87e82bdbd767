package io.mailyard.tests.permissions;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import java.util.Map;
import java.util.Set;

/** One account with one workspace, and the tokens that come to call on them. */
final class World {
    final Mailyard mailyard = Installations.standalone();
    final Account owner = mailyard.account("unlimited");
    final String workspace = owner.session().get("/v1/workspaces").path("workspaces[0].id");
    final Receiver receiver = new Receiver();
    final String domain = owner.newVerifiedDomain();

    private final Map<String, Api> lasting = Map.of(
            "user", owner.newUserToken(),
            "session", owner.session(),
            "workspace", owner.newWorkspaceKey(workspace),
            "anonymous", mailyard.anonymous(),
            "nobody", mailyard.as(null),
            "stranger", mailyard.account("unlimited").newUserToken(),
            "neighbour", owner.newWorkspaceKey(owner.newWorkspace()),
            "operator", mailyard.operator());

    /** Each from a new client address, or the throttle would answer. */
    Api caller(String column, String route, Things things) {
        if (column.equals("mailbox")) {
            return mailyard.as(things.field("/v1/me/mailboxes/" + things.get("mailbox") + "/keys", Map.of(), "token"));
        }
        // Logging out uses a token up.
        if (route.endsWith("/logout") && Set.of("session", "anonymous").contains(column)) {
            return column.equals("session") ? mailyard.logIn(owner.email()) : mailyard.anonymous();
        }
        return mailyard.as(lasting.get(column).token());
    }

    Api workspaceKey() {
        return lasting.get("workspace");
    }
}
