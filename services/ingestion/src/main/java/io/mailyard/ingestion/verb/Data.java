package io.mailyard.ingestion.verb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.acceptance.Acceptance;
import io.mailyard.ingestion.acceptance.AcceptedTopic.Unacknowledged;
import io.mailyard.ingestion.acceptance.Envelope;
import io.mailyard.ingestion.grammar.DotDecoder;
import io.mailyard.ingestion.grammar.HopCounter;
import io.mailyard.ingestion.grammar.ReceivedHeader;
import io.mailyard.ingestion.grammar.ReceivedHeader.Protocol;
import io.mailyard.ingestion.session.Conversation;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.Transaction;
import io.mailyard.ingestion.verdict.Inspection;
import io.mailyard.ingestion.verdict.Inspector;
import io.mailyard.platform.Ids;
import io.mailyard.platform.blobs.Spool;
import io.mailyard.senders.Origin;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.UUID;

/** RFC 5321 section 4.1.1.4. */
final class Data implements Verb {
    private static final Reply GO_AHEAD = new Reply(354, "", "End the mail with <CR><LF>.<CR><LF>");

    private final DomainName hostname;
    private final SmtpLimits limits;
    private final Inspector inspector;
    private final Acceptance acceptance;
    private final Outage disk = new Outage("4.3.1", "The mail cannot be written to storage now.");
    private final Outage kafka = new Outage("4.3.0", "The mail cannot be queued now.");

    Data(DomainName hostname, SmtpLimits limits, Inspector inspector, Acceptance acceptance) {
        this.inspector = inspector;
        this.hostname = hostname;
        this.limits = limits;
        this.acceptance = acceptance;
    }

    @Override
    public void run(String argument, Conversation conversation) throws Rejection {
        if (!argument.isEmpty()) {
            throw new Rejection(501, "5.5.4", "DATA takes no argument.");
        }
        Transaction transaction = conversation.transaction();
        // Not 554: a pipelining client whose recipients were only deferred might take that as final.
        if (transaction.recipientCount() == 0) {
            throw new Rejection(503, "5.5.1", "No recipient has been accepted.");
        }
        conversation.connection().send(GO_AHEAD);

        UUID id = Ids.next();
        Inspection inspection = inspector.begin(
                new Origin(conversation.client(), conversation.greeting().name().text(), transaction.sender()));
        try (Spool spool = acceptance.newSpool()) {
            ByteBuffer received = ByteBuffer.wrap(
                    trace(conversation, transaction, id).format().getBytes(UTF_8));
            // The checks must read the very bytes that the mailbox will parse.
            inspection.scan(received);
            spool.write(received);
            if (!read(conversation, inspection, spool)) {
                return;
            }
            acceptance.accept(
                    new Envelope(id, transaction.sender(), transaction.recipients()), inspection.verdicts(), spool);
        } catch (IOException e) {
            throw disk.defer(e);
        } catch (Unacknowledged e) {
            throw kafka.defer(e);
        } finally {
            conversation.endTransaction();
        }
        conversation.connection().send(new Reply(250, "2.0.0", "Accepted as " + id));
    }

    /**
     * False when the session ends before the mail does. A mail over a limit is still read to its end, and dropped:
     * otherwise its lines would be taken for commands.
     */
    private boolean read(Conversation conversation, Inspection inspection, Spool spool) throws Rejection {
        DotDecoder decoder = new DotDecoder();
        HopCounter hops = new HopCounter();
        long size = 0;
        do {
            ByteBuffer content = decoder.decode(conversation.connection().input());
            size += content.remaining();
            if (size > limits.maxSize()) {
                spool.close();
            } else {
                hops.scan(content);
                inspection.scan(content);
                spool.write(content);
            }
        } while (!decoder.hasEnded() && conversation.awaitInput());

        if (!decoder.hasEnded()) {
            return false;
        }
        if (size > limits.maxSize()) {
            throw new Rejection(limits.tooLarge());
        }
        if (hops.hops() > limits.maxHops()) {
            throw new Rejection(limits.tooManyHops());
        }
        return true;
    }

    private ReceivedHeader trace(Conversation conversation, Transaction transaction, UUID id) {
        Protocol protocol = Protocol.of(
                conversation.greeting().extended(), conversation.connection().isEncrypted(), transaction.isUtf8());
        return new ReceivedHeader(
                conversation.greeting().name(),
                conversation.client(),
                hostname,
                protocol,
                id,
                transaction.soleRecipient(),
                Instant.now());
    }
}
