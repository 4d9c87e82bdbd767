package io.mailyard.mailbox.upgrade;

import io.mailyard.database.Packing;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Owner;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.content.Parsed;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.mailbox.intake.Positions;
import io.mailyard.mailbox.search.SearchIndex;
import io.mailyard.mailbox.thread.Member;
import io.mailyard.mailbox.thread.Threading;
import io.mailyard.platform.NudgedLoop;
import io.mailyard.platform.Unis;
import io.mailyard.platform.health.Stop;
import io.mailyard.proto.mail.EmailContent;
import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.SqlConnection;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * Reads again the emails that were stored before there were threads, and gives them their thread, codes and place in
 * search. It needs the raw mail, so no SQL migration can do it. Any number of replicas may run it.
 */
@Singleton
final class Backfill {
    private static final int STEP = 50;
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private record Reread(Row row, Parsed parsed) {
        UUID id() {
            return row.getUUID("id");
        }

        Member asMember() {
            return row.getBoolean("blocked")
                    ? Member.alone(id())
                    : Member.of(id(), Owner.of(row), row.getString("address"), parsed.content());
        }

        String orderKey() {
            UUID account = Owner.of(row).accountId();
            return account == null ? row.getString("address") : account.toString();
        }

        /** The rest stays as it was stored, so that no attachment changes its index. */
        EmailContent content() {
            EmailContent stored = EmailRows.content(row);
            return stored.toBuilder()
                    .addAllReferences(parsed.content().getReferencesList())
                    .setAutomated(parsed.content().getAutomated())
                    .setTextStart(stored.getAbridged() ? Parsed.searchable(parsed.content()) : "")
                    .build();
        }
    }

    private final NudgedLoop loop = new NudgedLoop("backfill", this::turn);
    private final Pool database;
    private final ContentReader reader;

    Backfill(Pool database, ContentReader reader) {
        this.database = database;
        this.reader = reader;
    }

    void onStart(@Observes StartupEvent event) {
        loop.start();
    }

    void onStop(@Observes Stop.Work stop) {
        stop.waitFor(loop::finish);
    }

    // It keeps looking, since during a rolling upgrade an older replica may still be storing mail.
    private long turn() {
        try {
            List<Reread> emails = new ArrayList<>();
            for (Row row : pending().await().atMost(PATIENCE)) {
                emails.add(new Reread(row, reader.read(EmailRows.raw(row)).abridged()));
            }
            if (emails.isEmpty()) {
                return 2_000;
            }
            database.withTransaction(transaction -> store(transaction, emails))
                    .await()
                    .atMost(PATIENCE);
            return 0;
        } catch (IOException | RuntimeException e) {
            if (!Thread.currentThread().isInterrupted()) {
                Log.warnf("Threading older mail waits for the next try: %s", e);
            }
            return 5_000;
        }
    }

    private Uni<List<Row>> pending() {
        return Sql.of("select id, address, blocked, content, " + EmailRows.RAW + ", " + Owner.COLUMNS)
                .add("from mailbox.emails where thread_id is null order by thread_id, position limit ?", STEP)
                .list(database, row -> row);
    }

    private static Uni<Void> store(SqlConnection transaction, List<Reread> emails) {
        Object ids = emails.stream().map(Reread::id).toArray(UUID[]::new);
        return Positions.holdWriters(
                        transaction, emails.stream().map(Reread::orderKey).toList())
                .chain(() -> Sql.of("select id from mailbox.emails where id = any(?) and thread_id is null", ids)
                        .add("for update")
                        .list(transaction, row -> row.getUUID(0)))
                .map(pending -> emails.stream()
                        .filter(email -> pending.contains(email.id()))
                        .toList())
                .chain(pending -> Unis.inTurn(pending, email -> complete(transaction, email)))
                .replaceWithVoid();
    }

    private static Uni<Void> complete(SqlConnection transaction, Reread email) {
        Member member = email.asMember();
        Object keys = member.keys().toArray(UUID[]::new);
        Object codes = email.parsed().summary().getCodesList().toArray(String[]::new);
        return Threading.place(transaction, List.of(member))
                .chain(places -> Sql.of(
                                "update mailbox.emails set thread_id = ?, thread_keys = ?, repeated = ?,",
                                places.get(0).thread(),
                                keys,
                                places.get(0).repeated())
                        .add(
                                "codes = ?, content = ?",
                                codes,
                                Buffer.buffer(Packing.pack(email.content().toByteArray())))
                        .add("where id = ?", email.id())
                        .update(transaction))
                .chain(() -> SearchIndex.queue(transaction, List.of(email.id())));
    }
}
