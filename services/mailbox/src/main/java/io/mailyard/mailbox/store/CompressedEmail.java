package io.mailyard.mailbox.store;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.mailyard.database.ColumnCompression;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.Raw;
import org.jspecify.annotations.Nullable;

/**
 * An email's large columns, compressed before its transaction begins.
 *
 * @param raw null for mail in a blob
 * @param blobKey null for mail that is stored in the row
 */
public record CompressedEmail(
        ByteString content,
        @Nullable ByteString raw,
        @Nullable String blobKey) {
    public static CompressedEmail of(EmailContent content, Raw raw) {
        ByteString packed = pack(content.toByteArray());
        return raw.hasBlobKey()
                ? new CompressedEmail(packed, null, raw.getBlobKey())
                : new CompressedEmail(packed, pack(raw.getInline().toByteArray()), null);
    }

    byte @Nullable [] rawBytes() {
        return raw == null ? null : raw.toByteArray();
    }

    private static ByteString pack(byte[] plain) {
        return UnsafeByteOperations.unsafeWrap(ColumnCompression.pack(plain));
    }
}
