package io.mailyard.ingestion.verb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.acceptance.Acceptance;
import io.mailyard.ingestion.acceptance.AcceptedTopic.Unacknowledged;
import io.mailyard.ingestion.acceptance.Envelope;
import io.mailyard.ingestion.grammar.ReceivedHeader;
import io.mailyard.ingestion.grammar.ReceivedHeader.Protocol;
import io.mailyard.ingestion.session.Conversation;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.SmtpMeters;
import io.mailyard.ingestion.session.Transaction;
import io.mailyard.ingestion.verdict.Inspection;
import io.mailyard.ingestion.verdict.Inspector;
import io.mailyard.platform.Ids;
import io.mailyard.platform.blobs.Spool;
import io.mailyard.platform.tracing.Step;
import io.mailyard.platform.tracing.Tracing;
import io.mailyard.senders.Origin;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.UUID;

/** RFC 5321 section 4.1.1.4. */
final class Data implements Verb {
    private final DomainName hostname;
    private final DataReader reader;
    private final Inspector inspector;
    private final Acceptance acceptance;
    private final Outage disk = new Outage("4.3.1", "The mail cannot be written to storage now.");
    private final Outage kafka = new Outage("4.3.0", "The mail cannot be queued now.");

    Data(DomainName hostname, SmtpLimits limits, Inspector inspector, Acceptance acceptance) {
        this.inspector = inspector;
        this.hostname = hostname;
        this.reader = new DataReader(limits);
        this.acceptance = acceptance;
    }

    @Override
    public void run(String argument, Conversation conversation) throws Rejection {
        Transaction transaction = reader.begin(argument, conversation);

        UUID id = Ids.next();
        Inspection inspection = inspector.begin(
                new Origin(conversation.client(), conversation.greeting().name().text(), transaction.sender()));
        try (Step step = Tracing.receive("smtp receive");
                Spool spool = acceptance.newSpool()) {
            step.note("mailyard.transaction.id", id);
            ByteBuffer received = ByteBuffer.wrap(
                    trace(conversation, transaction, id).format().getBytes(UTF_8));
            // The checks must read the very bytes that the mailbox will parse.
            inspection.scan(received);
            spool.write(received);
            if (!reader.read(conversation, inspection::scan, spool)) {
                return;
            }
            acceptance.accept(
                    new Envelope(id, transaction.sender(), transaction.localRecipients(), step.traceparent()),
                    inspection.verdicts(),
                    spool);
            step.note("mailyard.mail.size", spool.size());
            step.succeed();
            SmtpMeters.received();
        } catch (IOException e) {
            throw disk.defer(e);
        } catch (Unacknowledged e) {
            throw kafka.defer(e);
        } finally {
            conversation.endTransaction();
        }
        conversation.connection().send(new Reply(250, "2.0.0", "Accepted as " + id));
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
