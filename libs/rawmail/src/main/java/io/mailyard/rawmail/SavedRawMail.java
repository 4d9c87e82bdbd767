package io.mailyard.rawmail;

import com.google.protobuf.ByteString;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.Recipient;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Raw mail that is safe, for any number of emails.
 *
 * @param inline null for mail in a blob
 * @param shared whether its emails share one copy, under the id of the first
 */
public record SavedRawMail(@Nullable ByteString inline, long size, boolean shared) {
    public static SavedRawMail inline(ByteString bytes) {
        return new SavedRawMail(bytes, bytes.size(), false);
    }

    public Raw under(String key) {
        return (inline == null
                        ? Raw.newBuilder().setBlobKey(key)
                        : Raw.newBuilder().setInline(inline))
                .build();
    }

    /** A record for each recipient, with the email id at the same index. */
    public List<AcceptedMail> records(AcceptedMail.Builder mail, List<String> emailIds, List<Recipient> recipients) {
        mail.setAcceptedAt(Times.toProto(Instant.now())).setSize(size).setRaw(under(emailIds.get(0)));
        AcceptedMail common =
                (shared ? mail.setSharedContentId(emailIds.get(0)).setSharedBy(recipients.size()) : mail).build();
        return IntStream.range(0, recipients.size())
                .mapToObj(i -> common.toBuilder()
                        .setEmailId(emailIds.get(i))
                        .setRecipient(recipients.get(i))
                        .build())
                .toList();
    }
}
