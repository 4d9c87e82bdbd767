package io.mailyard.mailbox.receive;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.mailyard.async.Unis;
import io.mailyard.lifecycle.WarmUp;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mail.Verdicts;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Instant;
import java.util.List;

/** Loads the parser's tables and the code for storing at the start, which would otherwise cost the first mail a fifth of a second. */
@Singleton
record IntakeWarmUp(BatchParser parser, EmailWriter writer) {
    private static final String MAIL = """
            From: Sample <sample@example.invalid>
            To: sample@example.invalid
            Date: Thu, 1 Jan 2026 12:00:00 +0000
            Message-ID: <sample@example.invalid>
            Subject: Confirm your address
            Content-Type: multipart/alternative; boundary=part

            --part
            Content-Type: text/plain; charset=utf-8

            Your code is 482913. Or open https://example.invalid/confirm?token=8f3a1c
            --part
            Content-Type: text/html; charset=utf-8

            <p>Your code is <b>482913</b>. <a href="https://example.invalid/confirm?token=8f3a1c">Confirm</a></p>
            --part--
            """;

    // Before the start has waited for Kafka. Nothing is stored, announced or counted.
    void onStart(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE - 1) StartupEvent event) {
        WarmUp.inBackground(() -> {
            List<IncomingEmail> batch = parser.parseInLine(List.of(
                            sample(Recipient.newBuilder()),
                            sample(Recipient.newBuilder()
                                    .setMailboxId(Ids.next().toString()))))
                    .emails();
            MailEvents.of(Unis.await(writer.rehearse(batch)).emails(), batch);
        });
    }

    /** For an account that does not exist. */
    private static AcceptedMail sample(Recipient.Builder recipient) throws InvalidProtocolBufferException {
        ByteString raw = ByteString.copyFromUtf8(MAIL.replace("\n", "\r\n"));
        return AcceptedMail.parseFrom(AcceptedMail.newBuilder()
                .setEmailId(Ids.next().toString())
                .setTransactionId(Ids.next().toString())
                .setAcceptedAt(Times.toProto(Instant.now()))
                .setRecipient(recipient
                        .setAddress("sample@example.invalid")
                        .setAccountId(Ids.next().toString()))
                .setVerdicts(Verdicts.getDefaultInstance())
                .setRaw(Raw.newBuilder().setInline(raw))
                .setSize(raw.size())
                .build()
                .toByteArray());
    }
}
