package io.mailyard.mailbox.store;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.mailyard.database.ColumnCompression;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.Raw;
import org.jspecify.annotations.Nullable;

/**
 * An email's two large columns, compressed before its transaction begins.
 *
 * @param raw null for mail in a blob
 */
public record CompressedEmail(ByteString content, @Nullable ByteString raw) {
    public static CompressedEmail of(EmailContent content, Raw raw) {
        return new CompressedEmail(
                pack(content.toByteArray()),
                raw.hasBlobKey() ? null : pack(raw.getInline().toByteArray()));
    }

    byte @Nullable [] rawBytes() {
        return raw == null ? null : raw.toByteArray();
    }

    private static ByteString pack(byte[] plain) {
        return UnsafeByteOperations.unsafeWrap(ColumnCompression.pack(plain));
    }
}
