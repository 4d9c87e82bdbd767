package io.mailyard.database;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import io.vertx.mutiny.sqlclient.Row;

/** Column values that the client has no getter for. */
public final class Rows {
    private Rows() {}

    public static byte[] bytes(Row row, String column) {
        return row.getDelegate().getBuffer(column).getBytes();
    }

    /** For a column that is written through {@link Packing}. */
    public static byte[] unpacked(Row row, String column) {
        return Packing.unpack(bytes(row, column));
    }

    public static <T> T message(Row row, String column, Parser<T> parser) {
        try {
            return parser.parseFrom(unpacked(row, column));
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("The stored " + column + " is damaged", e);
        }
    }
}
