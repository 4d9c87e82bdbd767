package io.mailyard.ingestion.session;

import io.mailyard.async.Unis;
import io.mailyard.mailports.loop.ConnectionLoop;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.Raw;
import io.mailyard.rawmail.RawMail;
import io.mailyard.rawmail.SavedRawMail;
import io.mailyard.rawmail.Spool;
import io.smallrye.mutiny.Uni;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;

/** A {@link Spool} for an event loop. Only a mail that needs the blob store goes to a worker. */
public final class NonBlockingSpool {
    private final RawMail rawMail;
    private final Spool spool;

    public NonBlockingSpool(RawMail rawMail) {
        this.rawMail = rawMail;
        this.spool = rawMail.newSpool();
    }

    public long size() {
        return spool.size();
    }

    /** For our own header fields, which come first and always fit in memory. */
    public void beginWith(ByteBuffer fields) {
        spool.write(fields);
    }

    Uni<Void> write(ByteBuffer content, ConnectionLoop loop) {
        return run(!spool.staysInMemory(1, content.remaining()), () -> spool.write(content), loop);
    }

    /** Fails with an {@link IOException} if the blob store does. It may end in any thread, as the next two may. */
    public Uni<SavedRawMail> commit(List<String> emailIds) {
        return Workers.callIf(!spool.staysInMemory(emailIds.size(), 0), () -> spool.commit(emailIds));
    }

    /** Removes what was committed for these emails. */
    public Uni<Void> discard(List<String> emailIds) {
        return spool.usedBlobs() ? Workers.run(() -> rawMail.discard(emailIds)) : Unis.done();
    }

    /** Keeps the mail for as long as a call takes, whose receiver makes its own copy. */
    public <T> Uni<T> lend(Function<Raw, Uni<T>> call) {
        List<String> key = List.of(Ids.next().toString());
        return commit(key).chain(saved -> call.apply(saved.under(key.get(0)))).eventually(() -> discard(key));
    }

    Uni<Void> close(ConnectionLoop loop) {
        return run(spool.usedBlobs(), spool::close, loop);
    }

    private static Uni<Void> run(boolean blocks, Runnable step, ConnectionLoop loop) {
        if (blocks) {
            return loop.adopt(Workers.run(step));
        }
        step.run();
        return Unis.done();
    }
}
