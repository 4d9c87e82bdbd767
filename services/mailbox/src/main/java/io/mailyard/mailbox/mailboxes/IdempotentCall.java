package io.mailyard.mailbox.mailboxes;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Idempotency;
import io.mailyard.proto.common.Reason;
import io.mailyard.secrets.Secrets;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Has one request's work done once, however often it is sent with the same key. Without a key it just does the work. */
public final class IdempotentCall<T extends Message> {
    private static final Duration KEPT_FOR = Duration.ofDays(1);

    private final Caller caller;
    private final String id;
    private final String fingerprint;
    private final Parser<T> parser;
    private final UnaryOperator<T> asReplay;

    /** The request must be without its caller, which changes with the account's plan. */
    public IdempotentCall(
            Caller caller, Idempotency key, Message request, Parser<T> parser, UnaryOperator<T> asReplay) {
        this.caller = caller;
        this.id = key.getKey().isEmpty() ? "" : Secrets.hash(caller.getTokenId() + key.getKey());
        this.fingerprint = id.isEmpty() ? "" : Secrets.hash(request.toByteArray());
        this.parser = parser;
        this.asReplay = asReplay;
    }

    /** For a way in that has no such key. */
    public static <T extends Message> IdempotentCall<T> none(Caller caller, Parser<T> parser) {
        Idempotency none = Idempotency.getDefaultInstance();
        return new IdempotentCall<>(caller, none, none, parser, UnaryOperator.identity());
    }

    public static Uni<Integer> forgetOld(SqlExecutor database) {
        return Sql.of(
                        "delete from mailbox.receipts where created_at < ?",
                        Instant.now().minus(KEPT_FOR))
                .update(database);
    }

    /** Gives the earlier answer if there is one, and so skips preparations that may no longer succeed. */
    public Uni<T> unlessAnswered(Supplier<Uni<T>> all) {
        return id.isEmpty()
                ? Uni.createFrom().deferred(all::get)
                : Panache.withSession(this::earlier).onItem().ifNull().switchTo(all::get);
    }

    /** Inside the work's transaction: the check, the work and the record of it commit together. */
    public Uni<T> once(Transaction transaction, Supplier<Uni<T>> work) {
        if (id.isEmpty()) {
            return work.get();
        }
        return transaction
                .lock("receipt " + id)
                .chain(this::earlier)
                .onItem()
                .ifNull()
                .switchTo(() -> work.get().call(this::record));
    }

    private Uni<T> earlier() {
        return Panache.getSession()
                .chain(session -> session.find(IdempotencyRecord.class, id))
                .onItem()
                .ifNotNull()
                .transformToUni(receipt -> receipt.createdAt.plus(KEPT_FOR).isBefore(Instant.now())
                        ? Uni.createFrom().nullItem()
                        : Uni.createFrom().item(answerOf(receipt)));
    }

    private T answerOf(IdempotencyRecord receipt) {
        if (!receipt.fingerprint.equals(fingerprint)) {
            throw new Refusal(
                    Reason.REASON_IDEMPOTENCY_CONFLICT, "This Idempotency-Key was used for a different request.");
        }
        try {
            return asReplay.apply(parser.parseFrom(receipt.answer));
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("A stored answer is damaged", e);
        }
    }

    private Uni<IdempotencyRecord> record(T answer) {
        return Panache.getSession()
                .chain(session -> session.merge(
                        new IdempotencyRecord(id, Callers.account(caller), fingerprint, answer.toByteArray())));
    }
}
