package io.mailyard.delivery.format;

import io.mailyard.model.UniqueIds;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.ThreadSummary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What the webhooks of one API are sent, and how they behave. A bean that implements this is found by its name. */
public interface WebhookFormat {
    /**
     * What a body can tell of.
     *
     * @param thread null unless the format {@link #needsThread} and the thread is still there
     * @param attachmentUrl gives a signed link to the attachment with an index
     */
    record Content(MailEvent event, Email email, @Nullable ThreadSummary thread, IntFunction<String> attachmentUrl) {}

    String SECRET_PREFIX = "whsec_";

    /**
     * What an attempt is signed from.
     *
     * @param standard the headers of Standard Webhooks
     * @param signed the event's id, the timestamp and the body, joined by dots
     * @param secret the newest, without its prefix
     */
    @SuppressWarnings("ArrayRecordComponent") // It is passed once, and never compared.
    record Signing(Map<String, String> standard, byte[] body, byte[] signed, String secret) {}

    /** What the API registers its webhooks under. It is stored with them, so it never changes. */
    String name();

    Record body(Content content);

    default Record domainVerified(Change change) {
        return V1Format.aboutDomain(change);
    }

    /** The type that a webhook must subscribe to for this event. */
    default String typeOf(MailEvent event) {
        return "email." + UniqueIds.wordFor(event.getType());
    }

    /** The headers to send besides those of Standard Webhooks, which every delivery has. */
    default Map<String, String> moreHeaders(Signing signing) {
        return Map.of();
    }

    default boolean canTellOf(MailEvent event) {
        return true;
    }

    default boolean needsThread(MailEvent event) {
        return false;
    }

    /** Event types that may be subscribed to besides those of {@code /v1}. Some never happen. */
    default List<String> moreEventTypes() {
        return List.of();
    }

    /** Whether the API shows a webhook's secret on every read. */
    default boolean showsSecret() {
        return false;
    }

    /** Where webhooks sign with their account's or their identity's key and have no secret of their own: the route that rotates that key. */
    default Optional<String> accountKeyRoute() {
        return Optional.empty();
    }

    /** Whether a new webhook replaces its mailbox's earlier one. That needs a unique index such as webhooks_of_inkbox. */
    default boolean isOnePerMailbox() {
        return false;
    }
}
