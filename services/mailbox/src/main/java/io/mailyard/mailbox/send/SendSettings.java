package io.mailyard.mailbox.send;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

@Singleton
public record SendSettings(int perThreadPerHour, int draftsPerMailbox) {
    @Inject
    public SendSettings(Settings settings) {
        this(settings.count("MAILYARD_SEND_THREAD_LIMIT", "20"), settings.count("MAILYARD_DRAFTS_PER_MAILBOX", "200"));
    }
}
