package io.mailyard.database;

import io.vertx.mutiny.sqlclient.Row;

/** Column values that the client has no getter for. */
public final class Rows {
    private Rows() {}

    public static byte[] bytes(Row row, String column) {
        return row.getDelegate().getBuffer(column).getBytes();
    }
}
