package io.mailyard.database.replay;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.stream.Stream;

/** What the operator has chosen for the records that a restored database lacks. */
@Singleton
public record ReplaySettings(AfterRestore afterRestore) {
    public enum AfterRestore {
        ASK,
        REPLAY,
        SKIP
    }

    @Inject
    public ReplaySettings(Settings settings) {
        this(settings.<AfterRestore>parsed(
                "MAILYARD_AFTER_RESTORE",
                "ask",
                text -> Stream.of(AfterRestore.values())
                        .filter(choice -> choice.name().equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("Give ask, replay or skip."))));
    }
}
