package io.mailyard.tests.permissions;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** An account's things, made as a row asks for them. Whatever a call may destroy is made anew for each call. */
final class World {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

    private final Map<String, Api> callers = new ConcurrentHashMap<>();
    private final Mailyard mailyard = Installations.standalone();
    private final Account owner = mailyard.account("unlimited");
    private final String workspace = owner.newWorkspace();
    private final String domain = owner.newVerifiedDomain();
    private final Api stranger = mailyard.account("unlimited").newUserToken();
    private final Api otherWorkspace = owner.newWorkspaceKey(owner.newWorkspace());

    /** Logging out uses a token up, so that route gets a new one. */
    Api caller(String column, String route) {
        return route.endsWith("/logout") ? newCaller(column) : callers.computeIfAbsent(column, this::newCaller);
    }

    private Api newCaller(String column) {
        return switch (column) {
            case "user" -> owner.newUserToken();
            case "session" -> mailyard.logIn(owner.email());
            case "workspace" -> owner.newWorkspaceKey(workspace);
            case "anonymous" -> mailyard.anonymous();
            case "nobody" -> mailyard.as(null);
            case "stranger" -> stranger;
            case "neighbour" -> otherWorkspace;
            case "operator" -> mailyard.operator();
            default -> throw new IllegalArgumentException(column);
        };
    }

    String fill(String template) {
        return PLACEHOLDER.matcher(template).replaceAll(found -> thing(found.group(1)));
    }

    private String thing(String name) {
        Api api = owner.session();
        return switch (name) {
            case "name" -> Mails.name();
            case "0" -> "0";
            case "email" -> owner.email();
            case "account" ->
                mailyard.operator()
                        .make("/v1/admin/accounts", Map.of("email", Mails.address(), "password", Account.PASSWORD))
                        .get("id");
            case "disposable" -> withMail(Mails.address());
            case "disposableEmail" -> api.firstId(thing("disposable"));
            case "catchAll" -> withMail(Mails.name() + "@" + domain);
            case "catchAllEmail" -> api.firstId(thing("catchAll"));
            case "domain" -> withMail("any@" + domain).substring(4);
            case "domainId" ->
                api.make("/v1/domains", Map.of("domain", Mails.name() + ".test"))
                        .get("id");
            case "token" -> api.make("/v1/tokens", Map.of()).get("id");
            case "workspace" -> workspace;
            case "workspaceKey" ->
                api.make("/v1/workspaces/" + workspace + "/keys", Map.of()).get("id");
            default -> throw new IllegalArgumentException(name);
        };
    }

    private String withMail(String address) {
        mailyard.send(address, Mails.withFile(new byte[1]));
        return address;
    }
}
