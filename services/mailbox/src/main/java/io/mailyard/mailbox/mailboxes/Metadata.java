package io.mailyard.mailbox.mailboxes;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import io.mailyard.model.Refusal;
import java.util.stream.Stream;

/** The keys and values that an owner keeps with a mailbox. */
final class Metadata {
    private static final int MOST_KEYS = 256;
    private static final int LONGEST = 256;

    private Metadata() {}

    /** A null removes its key. */
    static Struct merged(Struct stored, Struct change) {
        Struct.Builder merged = stored.toBuilder();
        change.getFieldsMap().forEach((key, value) -> {
            if (value.hasNullValue()) {
                merged.removeFields(key);
            } else {
                merged.putFields(key, checked(key, value));
            }
        });
        if (merged.getFieldsCount() > MOST_KEYS) {
            throw Refusal.invalid("metadata can have " + MOST_KEYS + " keys.");
        }
        return merged.build();
    }

    static Struct parse(byte[] stored) {
        try {
            return Struct.parseFrom(stored);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("The stored metadata is damaged", e);
        }
    }

    private static Value checked(String key, Value value) {
        if (Stream.of(key, value.getStringValue()).anyMatch(text -> text.codePointCount(0, text.length()) > LONGEST)) {
            throw Refusal.invalid("A key or a value of metadata can have " + LONGEST + " characters.");
        }
        return value;
    }
}
