package io.mailyard.imap.verb;

import io.mailyard.imap.folder.Folders;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Rejection;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.mailyard.mailports.loop.ConnectionLoop;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.mailbox.AppendRequest;
import io.mailyard.rawmail.RawMail;
import io.mailyard.rawmail.Spool;
import io.smallrye.mutiny.Uni;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.Executors;

/** APPEND (RFC 3501 section 6.3.11), with the new UID (RFC 4315). */
final class AppendVerb {
    private final RawMail rawMail;
    private final long maxSize;

    AppendVerb(RawMail rawMail, long maxSize) {
        this.rawMail = rawMail;
        this.maxSize = maxSize;
    }

    Uni<Reply> run(Session session, Command.Append command) {
        AppendRequest.Builder request = AppendRequest.newBuilder()
                .setFolder(Folders.named(command.folder()))
                .addAllFlags(command.flags());
        command.date().map(Times::toProto).ifPresent(request::setInternalDate);
        checkSize(command.message().size());
        ConnectionLoop loop = session.loop();
        Spool spool = rawMail.newSpool();
        String key = Ids.next().toString();
        return session.reader()
                .readMessage(bytes -> loop.blocking(Executors.callable(() -> spool.write(ByteBuffer.wrap(bytes)))))
                .chain(() -> loop.blocking(() -> spool.commit(List.of(key))))
                .chain(kept -> session.store().append(request.setRaw(kept.under(key))))
                .eventually(() -> loop.blocking(Executors.callable(() -> discard(spool, key))))
                .call(() -> CopyVerb.announce(session, request.getFolder()))
                .map(appended -> Reply.ok("[APPENDUID " + Integer.toUnsignedString(appended.getUidValidity()) + " "
                        + appended.getUid() + "] Done."));
    }

    private void checkSize(long size) {
        if (size > maxSize) {
            throw Rejection.no("[TOOBIG] A mail may have at most " + maxSize + " bytes (MAILYARD_SMTP_MAX_SIZE).");
        }
        if (size == 0) {
            throw Rejection.no("[CANNOT] The message is empty.");
        }
    }

    /** The mailbox keeps a copy of its own. */
    private void discard(Spool spool, String key) {
        spool.close();
        if (spool.usedBlobs()) {
            rawMail.discard(List.of(key));
        }
    }
}
