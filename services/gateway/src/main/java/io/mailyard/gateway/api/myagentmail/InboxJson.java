package io.mailyard.gateway.api.myagentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.Wire;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mailbox as MyAgentMail shows it. */
@CamelCase
public record InboxJson(
        String id,
        String email,
        String canonicalEmail,
        String username,
        String domain,
        @Nullable String displayName,
        String workspaceId,
        List<AddressJson> addresses,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String apiKey,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String imapPassword,
        Imap imap,
        Smtp smtp,
        String createdAt,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean existed) {
    /** Known only to the call that makes them. */
    record Login(@Nullable String apiKey, @Nullable String password) {
        static final Login HIDDEN = new Login(null, null);
    }

    public record AddressJson(
            String address, @JsonProperty("isPrimary") boolean isPrimary) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Imap(
            String host,
            int port,
            boolean tls,
            String username,
            @Nullable String password) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Smtp(
            String host,
            int port,
            boolean starttls,
            String username,
            @Nullable String password) {}

    static InboxJson of(MailboxInfo mailbox, Login login, boolean existed, String host, MailClientSettings ports) {
        boolean tls = ports.imapsPort() != 0;
        return new InboxJson(
                mailbox.getId(),
                mailbox.getAddress(),
                mailbox.getCanonicalAddress(),
                Mailboxes.localPart(mailbox),
                Mailboxes.domain(mailbox),
                Wire.textOrNull(mailbox.getDisplayName()),
                mailbox.getWorkspaceId(),
                List.of(
                        new AddressJson(mailbox.getAddress(), true),
                        new AddressJson(mailbox.getCanonicalAddress(), false)),
                login.apiKey(),
                login.password(),
                new Imap(
                        ports.imapHost().orElse(host),
                        tls ? ports.imapsPort() : ports.imapPort(),
                        tls,
                        mailbox.getAddress(),
                        login.password()),
                new Smtp(host, ports.submissionPort(), true, mailbox.getAddress(), login.password()),
                Wire.time(mailbox.getCreatedAt()),
                existed);
    }
}
