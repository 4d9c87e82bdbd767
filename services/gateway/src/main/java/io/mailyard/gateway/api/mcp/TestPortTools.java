package io.mailyard.gateway.api.mcp;

import io.mailyard.gateway.testport.TestPort;
import io.quarkiverse.mcp.server.FilterContext;
import io.quarkiverse.mcp.server.ToolFilter;
import io.quarkiverse.mcp.server.ToolManager;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import jakarta.inject.Singleton;
import java.util.Set;

/** On test mode's port, only the tools that have to do with caught mail are listed, or can be called. */
@Singleton
record TestPortTools(TestPort testPort, CurrentVertxRequest request) implements ToolFilter {
    static final Set<String> SERVED = Set.of(
            "create_inbox",
            "wait_for_email",
            "list_emails",
            "search_emails",
            "read_email",
            "read_thread",
            "read_attachment",
            "label_email");

    @Override
    public boolean test(ToolManager.ToolInfo tool, FilterContext context) {
        return SERVED.contains(tool.name())
                || !testPort.serves(request.getCurrent().request());
    }
}
