package io.mailyard.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A received email.
 *
 * @param codes its one-time codes, the likeliest first
 * @param links the URLs of its links
 * @param actionLink the one link that it asks its reader to open
 */
public record Email(
        String id,
        String from,
        String subject,
        String text,
        String html,
        List<String> codes,
        List<String> links,
        Optional<ActionLink> actionLink) {
    /**
     * A link to open.
     *
     * @param kind verify, reset, login, invite or other
     */
    public record ActionLink(String url, String text, String kind) {}

    static Email of(JsonNode json) {
        List<String> codes = new ArrayList<>();
        json.path("codes").forEach(code -> codes.add(code.asText()));
        return new Email(
                json.path("id").asText(),
                json.path("from_email").asText(),
                json.path("subject").asText(),
                json.path("text_body").asText(),
                json.path("html_body").asText(),
                List.copyOf(codes),
                List.copyOf(json.path("links").findValuesAsText("url")),
                Optional.of(json.path("action_link"))
                        .filter(JsonNode::isObject)
                        .map(link -> new ActionLink(
                                link.path("url").asText(),
                                link.path("text").asText(),
                                link.path("kind").asText())));
    }

    /** The likeliest code. It fails the test if the mail has none. */
    public String code() {
        return codes.stream()
                .findFirst()
                .orElseThrow(() -> new AssertionError("The mail \"" + subject + "\" has no code."));
    }

    /** The URL of the action link. It fails the test if the mail has none. */
    public String link() {
        return actionLink
                .map(ActionLink::url)
                .orElseThrow(() ->
                        new AssertionError("The mail \"" + subject + "\" has no action link. Its links: " + links));
    }

    /** The first link whose URL contains the text. It fails the test if the mail has none. */
    public String link(String containing) {
        return links.stream()
                .filter(url -> url.contains(containing))
                .findFirst()
                .orElseThrow(() -> new AssertionError(
                        "The mail \"" + subject + "\" has no link with \"" + containing + "\". Its links: " + links));
    }
}
