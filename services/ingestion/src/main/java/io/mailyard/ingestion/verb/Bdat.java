package io.mailyard.ingestion.verb;

import io.mailyard.async.Unis;
import io.mailyard.ingestion.session.MailContent;
import io.mailyard.ingestion.session.MailHandler;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpSession;
import io.smallrye.mutiny.Uni;
import java.nio.ByteBuffer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** RFC 3030. A chunk follows its command unasked, so it is read to its end even if it is refused. */
record Bdat(Function<SmtpSession, MailHandler> handlers) implements Verb {
    private static final Pattern ARGUMENT = Pattern.compile("(\\d{1,18})(\\s+LAST)?", Pattern.CASE_INSENSITIVE);

    @Override
    public Uni<Void> run(String argument, SmtpSession smtp) {
        Matcher parts = ARGUMENT.matcher(argument);
        if (!parts.matches()) {
            // It ends the session, since nothing tells where the chunk ends and the next command begins.
            throw new Rejection(521, "5.5.4", "Write BDAT, the chunk's size, and LAST after that of the last chunk.");
        }
        Chunk chunk = new Chunk(Long.parseLong(parts.group(1)));
        MailContent content;
        try {
            content = smtp.content().orElseGet(() -> smtp.beginContent(handlers));
        } catch (Rejection refused) {
            // The transaction has failed, and the chunks that are on their way must not begin a mail (section 2).
            return chunk.read(smtp, bytes -> Unis.done())
                    .chain(smtp::endTransaction)
                    .onItem()
                    .failWith(() -> refused);
        }
        Uni<Void> read = chunk.read(smtp, content::add);
        return parts.group(2) != null
                ? Data.finish(read, content, smtp)
                : read.invoke(content::checkSize)
                        .onFailure()
                        .call(smtp::endTransaction)
                        .invoke(() -> smtp.connection().send(new Reply(250, "2.0.0", "Chunk received")));
    }

    private static final class Chunk {
        private long left;

        Chunk(long size) {
            this.left = size;
        }

        Uni<Void> read(SmtpSession smtp, Function<ByteBuffer, Uni<Void>> receiver) {
            return smtp.loop()
                    .repeat(() ->
                            smtp.input().read(this::take).chain(receiver::apply).map(taken -> left > 0));
        }

        private @Nullable ByteBuffer take(ByteBuffer input) {
            int count = (int) Math.min(left, input.remaining());
            if (count == 0 && left > 0) {
                return null;
            }
            ByteBuffer bytes = input.duplicate().limit(input.position() + count);
            input.position(bytes.limit());
            left -= count;
            return bytes;
        }
    }
}
