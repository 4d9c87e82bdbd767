package io.mailyard.delivery.webhook;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;

/** Records attempts, and what follows from them for their deliveries and webhooks. */
@Singleton
record AttemptRecorder(Database database, Webhooks webhooks, WebhookSettings settings) {
    private static final int GONE = 410;

    /** An attempt whose webhook has been deleted meanwhile matches no row. */
    Uni<Void> record(List<WebhookAttempt> attempts) {
        List<WebhookAttempt> worked =
                attempts.stream().filter(WebhookAttempt::succeeded).toList();
        List<WebhookAttempt> failed =
                attempts.stream().filter(attempt -> !attempt.succeeded()).toList();
        Sql tooLong = Sql.of("failing_since < ?", Instant.now().minus(settings.disableAfter()));
        return log(attempts)
                .call(() -> forWebhooksOf(
                        failed, which -> update("failing_since = now()", Sql.of("? and failing_since is null", which))))
                .call(() -> forWebhooksOf(
                        worked,
                        which -> update("failing_since = null", Sql.of("? and failing_since is not null", which))))
                .call(() -> forWebhooksOf(
                        failed.stream()
                                .filter(attempt -> attempt.status() == GONE)
                                .toList(),
                        which -> webhooks.disable(which, "The receiver answered 410 Gone.")))
                .call(() -> forWebhooksOf(
                        failed,
                        which -> webhooks.disable(
                                Sql.of("? and ?", which, tooLong),
                                "Every attempt failed for "
                                        + settings.disableAfter().toHours() + " hours.")))
                .replaceWithVoid();
    }

    // An attempt that has lost its lease is logged, but what comes next is no longer its to say.
    private Uni<Integer> log(List<WebhookAttempt> attempts) {
        return Sql.of(
                        """
                        with attempt (id, lease, succeeded, pause, status, duration_ms, text, url) as (
                                 select * from unnest(?::uuid[], ?::timestamptz[], ?::boolean[], ?::bigint[],
                                                      ?::integer[], ?::integer[], ?::text[], ?::text[])),
                             counted as (
                                 update delivery.deliveries d set attempts = attempts + 1, delivered = delivered or succeeded, replay_id = null,
                                     failures = failures + ((next_attempt_at = lease and not succeeded) is true)::integer,
                                     next_attempt_at = case when next_attempt_at is distinct from lease then next_attempt_at
                                                            when pause >= 0 then now() + pause * interval '1 millisecond' end
                                 from attempt where d.id = attempt.id returning d.id)
                        insert into delivery.attempts (delivery_id, status, duration_ms, text, url, id, replay)
                        select id, status, duration_ms, text, url, coalesce(replay_id, gen_random_uuid()), replay_id is not null
                        from attempt join counted using (id) join delivery.deliveries using (id)""",
                        Sql.uuids(attempts, attempt -> attempt.claim().id()),
                        attempts.stream()
                                .map(attempt -> attempt.claim().lease())
                                .toArray(OffsetDateTime[]::new),
                        attempts.stream().map(WebhookAttempt::succeeded).toArray(Boolean[]::new),
                        attempts.stream()
                                .map(attempt -> pauseAfter(attempt)
                                        .map(Duration::toMillis)
                                        .orElse(-1L))
                                .toArray(Long[]::new),
                        attempts.stream().map(WebhookAttempt::status).toArray(Integer[]::new),
                        attempts.stream()
                                .map(attempt -> (int) attempt.took().toMillis())
                                .toArray(Integer[]::new),
                        attempts.stream()
                                .map(attempt -> attempt.text().replace("\0", ""))
                                .toArray(String[]::new),
                        attempts.stream().map(attempt -> attempt.claim().url()).toArray(String[]::new))
                .update(database);
    }

    private Optional<Duration> pauseAfter(WebhookAttempt attempt) {
        return attempt.succeeded()
                ? Optional.empty()
                : settings.retries()
                        .pauseAfter(
                                attempt.claim().failures() + 1,
                                attempt.asked(),
                                ThreadLocalRandom.current().nextDouble());
    }

    private Uni<Void> update(String change, Sql which) {
        return Sql.of("update delivery.webhooks set " + change + " where ?", which)
                .update(database)
                .replaceWithVoid();
    }

    // What an earlier URL answered says nothing about a webhook that has been moved.
    private static Uni<Void> forWebhooksOf(List<WebhookAttempt> attempts, Function<Sql, Uni<Void>> step) {
        return attempts.isEmpty()
                ? Unis.done()
                : step.apply(Sql.of(
                        "(id, url) in (select * from unnest(?::uuid[], ?::text[]))",
                        Sql.uuids(attempts, attempt -> attempt.claim().lane().endpoint()),
                        attempts.stream().map(attempt -> attempt.claim().url()).toArray(String[]::new)));
    }
}
