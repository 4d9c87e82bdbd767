package io.mailyard.mailbox.mailboxes;

import io.mailyard.model.Refusal;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

/** Caps that hold on every plan. They are far above real use, and stop a program that has run wild. */
@Singleton
public record MailboxCaps(int identitiesPerAccount, int rulesPerMailbox, int contactsPerMailbox) {
    @Inject
    public MailboxCaps(Settings settings) {
        this(
                settings.count("MAILYARD_IDENTITIES_PER_ACCOUNT", "100000"),
                settings.count("MAILYARD_RULES_PER_MAILBOX", "10000"),
                settings.count("MAILYARD_CONTACTS_PER_MAILBOX", "10000"));
    }

    void checkIdentities(long held) {
        Refusal.checkCap(held, identitiesPerAccount, "An account", "identities", "MAILYARD_IDENTITIES_PER_ACCOUNT");
    }

    void checkRules(long held) {
        Refusal.checkCap(
                held,
                rulesPerMailbox,
                "A mailbox, a workspace or an account",
                "contact rules",
                "MAILYARD_RULES_PER_MAILBOX");
    }

    void checkContacts(long held) {
        Refusal.checkCap(
                held, contactsPerMailbox, "A mailbox", "contacts and contact lists", "MAILYARD_CONTACTS_PER_MAILBOX");
    }
}
