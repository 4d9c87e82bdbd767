package io.mailyard.database;

import static java.util.stream.Collectors.joining;

import io.mailyard.async.Unis;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Inserts any number of rows with one prepared statement, by binding an array to each column. */
public final class BulkInsert<T> {
    /** One column's value in a row. */
    public interface Cell<T, V> {
        @Nullable
        V of(T row);
    }

    /** The values travel as an array of {@code type}, and {@code cast} follows each on its way into the table. */
    private record Column<T>(String name, String type, String cast, Function<List<T>, Object[]> values) {}

    private final String table;
    private final List<Column<T>> columns;

    private BulkInsert(String table, List<Column<T>> columns) {
        this.table = table;
        this.columns = columns;
    }

    public static <T> BulkInsert<T> into(String table) {
        return new BulkInsert<>(table, List.of());
    }

    public BulkInsert<T> uuid(String name, Cell<T, UUID> cell) {
        return with(name, "uuid", UUID[]::new, cell, value -> value);
    }

    public BulkInsert<T> text(String name, Cell<T, String> cell) {
        return with(name, "text", String[]::new, cell, value -> value);
    }

    public BulkInsert<T> bigint(String name, Cell<T, Long> cell) {
        return with(name, "bigint", Long[]::new, cell, value -> value);
    }

    public BulkInsert<T> bool(String name, Cell<T, Boolean> cell) {
        return with(name, "boolean", Boolean[]::new, cell, value -> value);
    }

    public BulkInsert<T> time(String name, Cell<T, Instant> cell) {
        return with(name, "timestamptz", OffsetDateTime[]::new, cell, value -> value.atOffset(ZoneOffset.UTC));
    }

    public BulkInsert<T> bytes(String name, Cell<T, byte[]> cell) {
        return with(name, "bytea", Buffer[]::new, cell, Buffer::buffer);
    }

    public BulkInsert<T> texts(String name, Cell<T, List<String>> cell) {
        return literal(name, "text[]", cell, BulkInsert::arrayLiteral);
    }

    public BulkInsert<T> uuids(String name, Cell<T, List<UUID>> cell) {
        return literal(name, "uuid[]", cell, BulkInsert::arrayLiteral);
    }

    public Uni<Void> run(SqlExecutor client, List<T> rows) {
        return run(client, rows, "");
    }

    /** The ending is more SQL, such as an {@code on conflict} clause. */
    public Uni<Void> run(SqlExecutor client, List<T> rows, String ending) {
        if (rows.isEmpty()) {
            return Unis.done();
        }
        String names = columns.stream().map(Column::name).collect(joining(", "));
        String arrays = columns.stream()
                .map(c -> "unnest(?::" + c.type() + "[]) as " + c.name())
                .collect(joining(", "));
        Object[] values = columns.stream().map(c -> c.values().apply(rows)).toArray();
        String cells = columns.stream().map(c -> c.name() + c.cast()).collect(joining(", "));
        return Sql.of("insert into " + table + " (" + names + ") select " + cells)
                // In a select list the arrays are read in step. In a from clause each is first copied, to disk if
                // large.
                .add("from (select " + arrays + ") as given " + ending, values)
                .update(client)
                .replaceWithVoid();
    }

    // PostgreSQL has no array of arrays of different lengths, so each travels as its literal.
    private <V> BulkInsert<T> literal(String name, String type, Cell<T, V> cell, Function<V, String> toText) {
        return with(name, "text", "::" + type, String[]::new, cell, toText);
    }

    private static String arrayLiteral(List<?> items) {
        return items.stream()
                .map(item -> '"' + item.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                .collect(joining(",", "{", "}"));
    }

    private <V, W> BulkInsert<T> with(
            String name, String type, IntFunction<W[]> array, Cell<T, V> cell, Function<V, W> toWire) {
        return with(name, type, "", array, cell, toWire);
    }

    private <V, W> BulkInsert<T> with(
            String name, String type, String cast, IntFunction<W[]> array, Cell<T, V> cell, Function<V, W> toWire) {
        List<Column<T>> more = new ArrayList<>(columns);
        more.add(new Column<>(name, type, cast, rows -> {
            W[] values = array.apply(rows.size());
            for (int i = 0; i < values.length; i++) {
                V value = cell.of(rows.get(i));
                if (value != null) {
                    values[i] = toWire.apply(value);
                }
            }
            return values;
        }));
        return new BulkInsert<>(table, more);
    }
}
