package io.mailyard.gateway.api.mcp;

import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.admission.TwoStepAdmission;
import io.mailyard.gateway.testport.TestPort;
import io.mailyard.proto.common.Caller;
import io.quarkiverse.mcp.server.ToolManager;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.StreamSupport;

/** Which tools a token is shown, and which arguments of {@code /v1} each tool lacks. */
@Singleton
record ToolCatalog(ToolManager tools, TestPort testPort) {
    private static final Set<String> OF_A_MAIL = Set.of("reply_to", "labels", "headers", "automated");
    private static final Set<String> OF_A_REPLY = Set.of("subject", "reply_to", "labels", "headers", "automated");

    private record Entry(Permission permission, Set<String> onlyInV1) {}

    private static final Map<String, Entry> ENTRIES = Map.ofEntries(
            entry(
                    "create_inbox",
                    Permission.ANY_TOKEN,
                    Set.of("ttl", "workspace_id", "filter_mode", "send_mode", "retention_seconds")),
            entry("list_inboxes", Permission.READ_MAIL, Set.of("limit", "before")),
            entry("wait_for_email", Permission.ANY_TOKEN, Set.of()),
            entry("list_emails", Permission.ANY_TOKEN, Set.of("blocked")),
            entry("search_emails", Permission.READ_MAIL, Set.of()),
            entry("read_email", Permission.ANY_TOKEN, Set.of()),
            entry("read_thread", Permission.ANY_TOKEN, Set.of()),
            entry("read_attachment", Permission.ANY_TOKEN, Set.of()),
            entry("label_email", Permission.ANY_TOKEN, Set.of("read", "add_labels", "remove_labels")),
            entry("send_email", Permission.SEND_MAIL, OF_A_MAIL),
            entry("reply", Permission.SEND_MAIL, OF_A_REPLY),
            entry("forward", Permission.SEND_MAIL, OF_A_REPLY),
            entry("create_draft", Permission.CHANGE_MAIL, OF_A_MAIL),
            entry("list_drafts", Permission.READ_MAIL, Set.of("label")),
            entry("read_draft", Permission.READ_MAIL, Set.of()),
            entry("update_draft", Permission.CHANGE_MAIL, Set.of("reply_to", "add_labels", "remove_labels")),
            entry("send_draft", Permission.SEND_MAIL, Set.of()),
            entry("delete_draft", Permission.CHANGE_MAIL, Set.of("reason")));

    /** A tool that is not listed can still be called, and then says why it refuses. */
    List<ToolManager.ToolInfo> listedFor(RoutingContext exchange) {
        Caller caller = TwoStepAdmission.callerOf(exchange);
        return StreamSupport.stream(tools.spliterator(), false)
                .filter(tool -> mayUse(caller, tool) && isServed(tool.name(), exchange))
                .sorted(Comparator.comparing(ToolManager.ToolInfo::name))
                .toList();
    }

    Optional<ToolManager.ToolInfo> named(String name, RoutingContext exchange) {
        return ENTRIES.containsKey(name) && isServed(name, exchange)
                ? Optional.of(tools.getTool(name))
                : Optional.empty();
    }

    static Permission permissionOf(ToolManager.ToolInfo tool) {
        return entryOf(tool).permission();
    }

    static Set<String> onlyInV1(ToolManager.ToolInfo tool) {
        return entryOf(tool).onlyInV1();
    }

    static boolean onlyReads(ToolManager.ToolInfo tool) {
        return tool.annotations().map(ToolManager.ToolAnnotations::readOnlyHint).orElse(false);
    }

    private boolean isServed(String name, RoutingContext exchange) {
        return !testPort.serves(exchange.request()) || TestPortTools.SERVED.contains(name);
    }

    private static boolean mayUse(Caller caller, ToolManager.ToolInfo tool) {
        return permissionOf(tool).isHeldBy(caller)
                && (onlyReads(tool) || !caller.getReadOnly())
                && !(caller.getDraftOnly() && permissionOf(tool) == Permission.SEND_MAIL);
    }

    private static Entry entryOf(ToolManager.ToolInfo tool) {
        return Objects.requireNonNull(ENTRIES.get(tool.name()), "The tool is not in the catalog");
    }

    private static Map.Entry<String, Entry> entry(String name, Permission permission, Set<String> onlyInV1) {
        return Map.entry(name, new Entry(permission, onlyInV1));
    }
}
