package io.mailyard.database;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Column values that the client has no getter for. */
public final class Rows {
    private Rows() {}

    public static byte[] bytes(Row row, String column) {
        return row.getBuffer(column).getBytes();
    }

    public static List<String> texts(Row row, String column) {
        return List.of(row.getArrayOfStrings(column));
    }

    public static @Nullable Instant timeOrNull(Row row, String column) {
        OffsetDateTime time = row.getOffsetDateTime(column);
        return time == null ? null : time.toInstant();
    }

    /** For a column that is written through {@link ColumnCompression}. */
    public static byte[] unpacked(Row row, String column) {
        return ColumnCompression.unpack(bytes(row, column));
    }

    public static <T> T message(Row row, String column, Parser<T> parser) {
        try {
            return parser.parseFrom(unpacked(row, column));
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("The stored " + column + " is damaged", e);
        }
    }
}
