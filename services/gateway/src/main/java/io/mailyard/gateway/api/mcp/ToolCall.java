package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.gateway.input.JsonBodies;
import io.mailyard.gateway.input.KnownFields;
import io.mailyard.model.Refusal;
import io.quarkiverse.mcp.server.ToolManager;
import io.vertx.ext.web.RoutingContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A call of a tool whose arguments have passed the check.
 *
 * @param ignored the arguments that the tool does not take
 */
record ToolCall(ToolManager.ToolInfo tool, List<String> ignored) {
    private static final String KEY = "mailyard.tool";

    /** Refuses a near miss, a missing argument or one of the wrong type, before the library would ignore it or word it its own way. */
    static ToolCall checked(ToolManager.ToolInfo tool, ObjectNode arguments, ObjectMapper json, JsonBodies bodies) {
        Map<String, KnownFields> known = new LinkedHashMap<>();
        tool.arguments()
                .forEach(argument ->
                        known.put(argument.name(), KnownFields.of(json.constructType(argument.type()), json)));
        Set<String> onlyInV1 = ToolCatalog.onlyInV1(tool);
        List<String> ignored = new KnownFields(known, Map.of()).check(arguments, Set.of());
        for (String name : ignored) {
            if (onlyInV1.contains(name)
                    && (name.equals("read") || KnownFields.asksForSomething(arguments.path(name)))) {
                throw KnownFields.refusal(
                        name, "This tool cannot set it. Leave it out only if you want the call without it.");
            }
        }
        for (ToolManager.ToolArgument argument : tool.arguments()) {
            if (arguments.hasNonNull(argument.name())) {
                bodies.checkField(argument.name(), arguments.get(argument.name()), json.constructType(argument.type()));
            } else if (argument.required()) {
                throw Refusal.invalid("The argument " + argument.name() + " is required.");
            }
        }
        return new ToolCall(tool, ignored);
    }

    static ToolCall of(RoutingContext exchange) {
        return exchange.get(KEY);
    }

    void keepIn(RoutingContext exchange) {
        exchange.put(KEY, this);
    }
}
