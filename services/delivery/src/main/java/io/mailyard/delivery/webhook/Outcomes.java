package io.mailyard.delivery.webhook;

import io.mailyard.database.Sql;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Records attempts, and what follows from them for their deliveries and webhooks. */
@Singleton
final class Outcomes {
    private static final int GONE = 410;

    private final Pool database;
    private final WebhookSettings settings;

    Outcomes(Pool database, WebhookSettings settings) {
        this.database = database;
        this.settings = settings;
    }

    /** An attempt whose webhook has been deleted meanwhile matches no row. */
    Uni<Void> record(List<Attempt> attempts) {
        Set<UUID> working = webhooksOf(attempts, Attempt::succeeded);
        Set<UUID> failing = webhooksOf(attempts, attempt -> !attempt.succeeded());
        failing.removeAll(working);
        return log(attempts)
                .call(() -> update(working, Sql.of("failing_since = null"), Sql.of("failing_since is not null")))
                .call(() -> update(failing, Sql.of("failing_since = now()"), Sql.of("failing_since is null")))
                .call(() -> disable(
                        webhooksOf(attempts, attempt -> attempt.status() == GONE),
                        "The receiver answered 410 Gone.",
                        Sql.of("true")))
                .call(() -> disable(
                        failing,
                        "Every attempt failed for " + settings.disableAfter().toHours() + " hours.",
                        Sql.of(
                                "failing_since < ?",
                                Instant.now().minus(settings.disableAfter()).atOffset(ZoneOffset.UTC))))
                .replaceWithVoid();
    }

    /** What was still to come counts as failed, and can be replayed once the webhook is enabled again. */
    Uni<Integer> disable(Set<UUID> webhooks, String reason, Sql condition) {
        return webhooks.isEmpty()
                ? Uni.createFrom().item(0)
                : Sql.of("with disabled as (update delivery.webhooks set disabled_reason = ?", reason)
                        .add(
                                "where id = any(?) and disabled_reason = '' and ? returning id)",
                                webhooks.toArray(UUID[]::new),
                                condition)
                        .add(
                                "update delivery.deliveries set next_attempt_at = null where next_attempt_at is not null and webhook_id in (select id from disabled)")
                        .update(database);
    }

    private Uni<Integer> log(List<Attempt> attempts) {
        return Sql.of(
                        """
                        with attempt (id, succeeded, pause, status, duration_ms, text) as (
                                 select * from unnest(?::uuid[], ?::boolean[], ?::bigint[], ?::integer[], ?::integer[], ?::text[])),
                             counted as (
                                 update delivery.deliveries d set attempts = attempts + 1, delivered = succeeded,
                                     failures = failures + (not succeeded)::integer,
                                     next_attempt_at = case when pause >= 0 and next_attempt_at is not null
                                                            then now() + pause * interval '1 millisecond' end
                                 from attempt where d.id = attempt.id returning d.id)
                        insert into delivery.attempts (delivery_id, status, duration_ms, text)
                        select id, status, duration_ms, text from attempt join counted using (id)""",
                        attempts.stream().map(attempt -> attempt.claim().id()).toArray(UUID[]::new),
                        attempts.stream().map(Attempt::succeeded).toArray(Boolean[]::new),
                        attempts.stream()
                                .map(attempt -> pauseAfter(attempt)
                                        .map(Duration::toMillis)
                                        .orElse(-1L))
                                .toArray(Long[]::new),
                        attempts.stream().map(Attempt::status).toArray(Integer[]::new),
                        attempts.stream()
                                .map(attempt -> (int) attempt.took().toMillis())
                                .toArray(Integer[]::new),
                        attempts.stream()
                                .map(attempt -> attempt.text().replace("\0", ""))
                                .toArray(String[]::new))
                .update(database);
    }

    private Optional<Duration> pauseAfter(Attempt attempt) {
        return attempt.succeeded()
                ? Optional.empty()
                : settings.retries()
                        .pauseAfter(
                                attempt.claim().failures() + 1,
                                attempt.asked(),
                                ThreadLocalRandom.current().nextDouble());
    }

    private Uni<Integer> update(Set<UUID> webhooks, Sql change, Sql condition) {
        return webhooks.isEmpty()
                ? Uni.createFrom().item(0)
                : Sql.of(
                                "update delivery.webhooks set ? where id = any(?) and ?",
                                change,
                                webhooks.toArray(UUID[]::new),
                                condition)
                        .update(database);
    }

    private static Set<UUID> webhooksOf(List<Attempt> attempts, Predicate<Attempt> kind) {
        return attempts.stream()
                .filter(kind)
                .map(attempt -> attempt.claim().lane().endpoint())
                .collect(Collectors.toCollection(HashSet::new));
    }
}
