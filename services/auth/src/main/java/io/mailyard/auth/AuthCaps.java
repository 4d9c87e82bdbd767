package io.mailyard.auth;

import io.mailyard.model.Refusal;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

/** Caps that hold on every plan. They are far above real use, and stop a program that has run wild. */
@Singleton
public record AuthCaps(int workspacesPerAccount, int keysPerMailbox) {
    @Inject
    public AuthCaps(Settings settings) {
        this(
                settings.count("MAILYARD_WORKSPACES_PER_ACCOUNT", "10000"),
                settings.count("MAILYARD_KEYS_PER_MAILBOX", "1000"));
    }

    public void checkWorkspaces(long held) {
        Refusal.checkCap(held, workspacesPerAccount, "An account", "workspaces", "MAILYARD_WORKSPACES_PER_ACCOUNT");
    }

    public void checkKeys(long held) {
        Refusal.checkCap(held, keysPerMailbox, "A mailbox", "keys and passwords", "MAILYARD_KEYS_PER_MAILBOX");
    }
}
