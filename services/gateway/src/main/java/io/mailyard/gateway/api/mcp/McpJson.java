package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.quarkiverse.mcp.server.ToolResponse;
import io.quarkus.jackson.ObjectMapperCustomizer;
import jakarta.inject.Singleton;

/** The MCP library reads arguments and writes results with the application's mapper. */
@Singleton
final class McpJson implements ObjectMapperCustomizer {
    /** In the application's snake case, {@code isError} would be lost on clients, and errors pass for results. */
    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private interface InCamelCase {}

    @Override
    public void customize(ObjectMapper mapper) {
        mapper.addMixIn(ToolResponse.class, InCamelCase.class)
                .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY);
    }

    /** After the library's customiser, whose mix-in this one replaces. */
    @Override
    public int priority() {
        return DEFAULT_PRIORITY - 1;
    }
}
