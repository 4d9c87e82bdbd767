package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.Filter;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query parameters that narrow a list of messages or threads. */
public record ListFilters(
        @RestQuery @Nullable List<String> labels,
        @RestQuery @Nullable List<String> subject,
        @RestQuery @Nullable String before,
        @RestQuery @Nullable String after,
        @RestQuery("include_spam") @Nullable String includeSpam,
        @RestQuery("include_trash") @Nullable String includeTrash) {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** Null for a list that is no search. */
    static @Nullable Boolean complete(Filter filter, boolean incomplete) {
        return filter.getQuery().isEmpty() ? null : !incomplete;
    }

    static Filter search(@Nullable String query) {

        return Filter.newBuilder()
                .setQuery(Params.query(query))
                .addWithoutLabels("spam")
                .addWithoutLabels("trash")
                .build();
    }

    /** The SDK sends a list as one parameter in JSON. By hand, it is easier to repeat the parameter. */
    static List<String> values(@Nullable List<String> given) {
        List<String> values = given == null
                ? List.of()
                : given.stream()
                        .flatMap(value -> decoded(value).stream())
                        .filter(value -> !value.isBlank())
                        .toList();
        if (values.stream().anyMatch(value -> value.indexOf(0) >= 0)) {
            throw Refusal.invalid("A filter cannot hold a NUL character.");
        }
        return values;
    }

    Filter toFilter(List<String> from, List<String> to) {
        Filter.Builder filter = Filter.newBuilder()
                .addAllLabels(values(labels))
                .addAllSubject(values(subject))
                .addAllFrom(values(from))
                .addAllTo(values(to));
        if (!Params.flag("include_spam", includeSpam) && !filter.getLabelsList().contains("spam")) {
            filter.addWithoutLabels("spam");
        }
        if (!Params.flag("include_trash", includeTrash)
                && !filter.getLabelsList().contains("trash")) {
            filter.addWithoutLabels("trash");
        }
        return filter.build();
    }

    // A subject such as "[urgent]" is no JSON, and is meant as it stands.
    private static List<String> decoded(String value) {
        try {
            JsonNode parsed = JSON.readTree(value);
            if (parsed.isTextual()) {
                return List.of(parsed.textValue());
            }
            return parsed.isArray() && parsed.valueStream().allMatch(JsonNode::isTextual)
                    ? parsed.valueStream().map(JsonNode::textValue).toList()
                    : List.of(value);
        } catch (JsonProcessingException notJson) {
            return List.of(value);
        }
    }
}
