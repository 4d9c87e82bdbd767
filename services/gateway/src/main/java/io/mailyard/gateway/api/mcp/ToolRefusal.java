package io.mailyard.gateway.api.mcp;

import io.mailyard.gateway.error.ApiError;
import io.mailyard.proto.common.Reason;
import io.quarkiverse.mcp.server.ToolManager;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A refusal as a model reads it.
 *
 * @param arguments those that the tool takes
 */
record ToolRefusal(String error, String message, List<String> arguments) {
    /** The services name the next step as a caller of {@code /v1} takes it. */
    private static final Map<String, String> IN_TOOLS_TERMS = Map.of(
            "POST /v1/me/mailboxes", "call create_inbox with owned=true",
            "a disposable domain (GET /v1/config), a verified domain of yours (GET /v1/domains), or be your mailbox",
                    "a disposable domain, or be your mailbox. See list_inboxes, or call create_inbox",
            "nor a verified one of yours.",
                    "nor a verified one of yours. For a mailbox on a shared domain, pass owned=true. Or leave domain out.",
            "Save the mail as a draft,", "Save the mail with create_draft,",
            "The parameter q ", "The argument query ",
            "The parameter ", "The argument ",
            "The field ", "The argument ",
            "There is no field ", "There is no argument ",
            "List it with blocked=true.", "The mailbox's owner can list it.");

    static ToolRefusal of(ApiError error, ToolManager.ToolInfo tool) {
        String message = error.message();
        // The longest first, since one may begin with another.
        for (String phrase : IN_TOOLS_TERMS.keySet().stream()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList()) {
            message = message.replace(phrase, IN_TOOLS_TERMS.getOrDefault(phrase, phrase));
        }
        return new ToolRefusal(
                error.code(),
                message + nextStep(error, tool),
                tool.arguments().stream().map(ToolManager.ToolArgument::name).toList());
    }

    private static String nextStep(ApiError error, ToolManager.ToolInfo tool) {
        if (error.reason() == Reason.REASON_DRAFT_CHANGED) {
            return " Call read_draft to see it as it is now.";
        }
        if (error.reason() != Reason.REASON_NOT_FOUND) {
            return "";
        }
        if (error.message().contains(" no draft ")) {
            return tool.name().equals("read_draft")
                    ? " Take an id from list_drafts."
                    : " Call read_draft to learn whether it was sent or rejected.";
        }
        return error.message().contains(" no email ") || error.message().contains(" no thread ")
                ? " Take an id from list_emails, search_emails or wait_for_email."
                : "";
    }
}
