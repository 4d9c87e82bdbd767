package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Names;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.NewMailbox;
import io.mailyard.proto.mailbox.UpdateMailboxResponse;
import io.mailyard.wire.Wire;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A mailbox as Inkbox shows it. */
public record InkboxMailbox(
        String id,
        String emailAddress,
        String sendingDomain,
        @Nullable String displayName,
        @Nullable String webhookUrl,
        String filterMode,
        @Nullable String agentIdentityId,
        String status,
        String createdAt,
        String updatedAt,
        @Nullable ChangeNotice filterModeChangeNotice) {
    public record ChangeNotice(String newFilterMode, String redundantRuleAction, long redundantRuleCount) {}

    static NewMailbox.Builder wish(@Nullable String localPart, @Nullable String domain, @Nullable String displayName) {
        return NewMailbox.newBuilder()
                .setDomain(Params.text(domain))
                .setLocalPart(Names.check("email_local_part", localPart))
                .setDisplayName(displayName == null ? "Inkbox user" : displayName);
    }

    static InkboxMailbox of(MailboxInfo mailbox, Map<String, WebhookInfo> webhooks) {
        return of(mailbox, webhooks, null);
    }

    static InkboxMailbox updated(UpdateMailboxResponse updated, Map<String, WebhookInfo> webhooks) {
        boolean whitelist = updated.getMailbox().getWhitelist();
        return of(
                updated.getMailbox(),
                webhooks,
                updated.hasRedundantRules()
                        ? new ChangeNotice(
                                TwoWordField.WHITELIST.word(whitelist),
                                TwoWordField.ALLOWS.word(!whitelist),
                                updated.getRedundantRules())
                        : null);
    }

    private static InkboxMailbox of(
            MailboxInfo mailbox, Map<String, WebhookInfo> webhooks, @Nullable ChangeNotice notice) {
        WebhookInfo webhook = webhooks.get(mailbox.getId());
        return new InkboxMailbox(
                mailbox.getId(),
                mailbox.getAddress(),
                Mailboxes.domain(mailbox),
                Wire.textOrNull(mailbox.getDisplayName()),
                webhook == null ? null : webhook.getUrl(),
                TwoWordField.WHITELIST.word(mailbox.getWhitelist()),
                Wire.textOrNull(mailbox.getIdentityId()),
                TwoWordField.PAUSED.word(mailbox.getPaused()),
                Wire.time(mailbox.getCreatedAt()),
                Wire.time(mailbox.getUpdatedAt()),
                notice);
    }
}
