package io.mailyard.auth.password;

import io.mailyard.model.Refusal;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.core.WorkerExecutor;
import jakarta.inject.Singleton;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Hashes on two threads of its own, which bounds the memory and the cores that logins can take. */
@Singleton
public final class Passwords {
    private static final int MIN_LENGTH = 8;
    private static final int MAX_LENGTH = 1_024;

    private final WorkerExecutor workers;

    Passwords(Vertx vertx) {
        this.workers = vertx.createSharedWorkerExecutor("passwords", 2);
    }

    /** It refuses a password of the wrong length at once, under the field's name. */
    public Uni<String> hash(String field, String password) {
        if (password.length() < MIN_LENGTH || password.length() > MAX_LENGTH) {
            throw Refusal.invalid(field + " must have " + MIN_LENGTH + " to " + MAX_LENGTH + " characters.");
        }
        return workers.executeBlocking(() -> PasswordHash.of(password), false);
    }

    /** With no stored hash it takes as long, so that the time does not tell which emails have accounts. */
    public Uni<Boolean> matches(String password, @Nullable String stored) {
        return workers.executeBlocking(
                () -> PasswordHash.matches(password, Objects.requireNonNullElse(stored, PasswordHash.OF_NOTHING)),
                false);
    }
}
