package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Names;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.IdentityInfo;
import io.mailyard.proto.mailbox.MailboxInfo;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An agent's handle may be written with a leading @, in any case. */
final class Handles {
    private Handles() {}

    /** For finding an identity: a handle that breaks the rules is simply not found. */
    static String typed(@Nullable String handle) {
        String bare = Params.text(handle).replaceFirst("^@", "").toLowerCase(Locale.ROOT);
        if (bare.isEmpty()) {
            throw Refusal.invalid("The field agent_handle is required.");
        }
        return bare;
    }

    static String checked(@Nullable String handle) {
        return Names.check("agent_handle", typed(handle));
    }

    static MailboxInfo mailboxOf(IdentityInfo identity) {
        if (!identity.hasMailbox()) {
            throw Refusal.notFound("The identity " + identity.getHandle() + " has no mailbox.");
        }
        return identity.getMailbox();
    }
}
