package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.grammar.DotDecoder;
import io.mailyard.ingestion.session.MailContent;
import io.mailyard.ingestion.session.MailHandler;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpSession;
import io.smallrye.mutiny.Uni;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** RFC 5321 section 4.1.1.4. */
record Data(Function<SmtpSession, MailHandler> handlers) implements Verb {
    private static final Reply GO_AHEAD = new Reply(354, "", "End the mail with <CR><LF>.<CR><LF>");

    @Override
    public Uni<Void> run(String argument, SmtpSession smtp) {
        if (!argument.isEmpty()) {
            throw new Rejection(501, "5.5.4", "DATA takes no argument.");
        }
        MailContent content = smtp.beginContent(handlers);
        smtp.connection().send(GO_AHEAD);
        DotDecoder decoder = new DotDecoder();
        return finish(
                smtp.loop()
                        .repeat(() -> smtp.input()
                                .read(input -> decode(decoder, input))
                                .chain(content::add)
                                .map(added -> !decoder.hasEnded())),
                content,
                smtp);
    }

    /** Once the mail has been read: accepts it or not, ends the transaction, and only then answers. */
    static Uni<Void> finish(Uni<Void> read, MailContent content, SmtpSession smtp) {
        return read.chain(content::finish)
                .eventually(smtp::endTransaction)
                .invoke(smtp.connection()::send)
                .replaceWithVoid();
    }

    private static @Nullable ByteBuffer decode(DotDecoder decoder, ByteBuffer input) {
        ByteBuffer decoded = decoder.decode(input);
        return decoded.hasRemaining() || decoder.hasEnded() ? decoded : null;
    }
}
