package io.mailyard.mailbox.intake;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.mailyard.database.Packing;
import io.mailyard.mailbox.content.Parsed;
import io.mailyard.proto.mail.Raw;
import org.jspecify.annotations.Nullable;

/**
 * An email's two large columns, ready before its transaction begins.
 *
 * @param raw null for mail in a blob
 */
record Packed(ByteString content, @Nullable ByteString raw) {
    static Packed of(Parsed parsed, Raw raw) {
        return new Packed(
                pack(parsed.content().toByteArray()),
                raw.hasBlobKey() ? null : pack(raw.getInline().toByteArray()));
    }

    private static ByteString pack(byte[] plain) {
        return UnsafeByteOperations.unsafeWrap(Packing.pack(plain));
    }
}
