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
 * @param inline null where each email has a blob under its own id
 */
public record SavedRawMail(@Nullable ByteString inline, long size) {
    public static SavedRawMail inline(ByteString bytes) {
        return new SavedRawMail(bytes, bytes.size());
    }

    public static SavedRawMail inBlobs(long size) {
        return new SavedRawMail(null, size);
    }

    public Raw under(String key) {
        return (inline == null
                        ? Raw.newBuilder().setBlobKey(key)
                        : Raw.newBuilder().setInline(inline))
                .build();
    }

    /** A record for each recipient, with the email id at the same index. */
    public List<AcceptedMail> records(AcceptedMail.Builder shared, List<String> emailIds, List<Recipient> recipients) {
        AcceptedMail common =
                shared.setAcceptedAt(Times.toProto(Instant.now())).setSize(size).build();
        return IntStream.range(0, recipients.size())
                .mapToObj(i -> common.toBuilder()
                        .setEmailId(emailIds.get(i))
                        .setRecipient(recipients.get(i))
                        .setRaw(under(emailIds.get(i)))
                        .build())
                .toList();
    }
}
