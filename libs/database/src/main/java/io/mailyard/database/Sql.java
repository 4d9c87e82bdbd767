package io.mailyard.database;

import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A statement put together from fragments. Values are only ever bound, one to each {@code ?}. */
public final class Sql {
    private final StringBuilder text = new StringBuilder();
    private final List<@Nullable Object> values = new ArrayList<>();

    private Sql() {}

    public static Sql of(String fragment, @Nullable Object... values) {
        return new Sql().add(fragment, values);
    }

    /** The items' ids as one value, of the type {@code uuid[]}. */
    public static <T> Object uuids(Collection<T> items, Function<T, UUID> id) {
        return items.stream().map(id).toArray(UUID[]::new);
    }

    public static Object uuids(Collection<UUID> ids) {
        return ids.toArray(UUID[]::new);
    }

    /** As one value, of the type {@code text[]}. */
    public static Object texts(Collection<String> texts) {
        return texts.toArray(String[]::new);
    }

    /** A value that is itself an {@code Sql} is spliced in, with its own values. */
    public Sql add(String fragment, @Nullable Object... fragmentValues) {
        String[] pieces = fragment.split("\\?", -1);
        if (pieces.length != fragmentValues.length + 1) {
            throw new IllegalArgumentException("Values and placeholders differ in number: " + fragment);
        }
        text.append(' ').append(pieces[0]);
        for (int i = 0; i < fragmentValues.length; i++) {
            if (fragmentValues[i] instanceof Sql inner) {
                text.append(inner.text);
                values.addAll(inner.values);
            } else {
                text.append('?');
                values.add(bindable(fragmentValues[i]));
            }
            text.append(pieces[i + 1]);
        }
        return this;
    }

    public <T> Uni<List<T>> list(SqlExecutor client, Function<Row, T> mapper) {
        return execute(client).map(rows -> {
            List<T> items = new ArrayList<>(rows.size());
            rows.forEach(row -> items.add(mapper.apply(row)));
            return items;
        });
    }

    public <T> Uni<Optional<T>> first(SqlExecutor client, Function<Row, T> mapper) {
        return list(client, mapper).map(items -> items.stream().findFirst());
    }

    /** For a statement that always gives a row. */
    public <T> Uni<T> single(SqlExecutor client, Function<Row, T> mapper) {
        return first(client, mapper).map(Optional::orElseThrow);
    }

    /** Gives the number of rows changed. */
    public Uni<Integer> update(SqlExecutor client) {
        return execute(client).map(RowSet::rowCount);
    }

    private static @Nullable Object bindable(@Nullable Object value) {
        if (value instanceof Instant time) {
            return time.atOffset(ZoneOffset.UTC);
        }
        return value instanceof byte[] bytes ? Buffer.buffer(bytes) : value;
    }

    private Uni<RowSet<Row>> execute(SqlExecutor client) {
        return client.execute(numbered(), values);
    }

    private String numbered() {
        StringBuilder numbered = new StringBuilder(text.length() + 2 * values.size());
        int from = 0;
        for (int number = 1; number <= values.size(); number++) {
            int placeholder = text.indexOf("?", from);
            numbered.append(text, from, placeholder).append('$').append(number);
            from = placeholder + 1;
        }
        return numbered.append(text, from, text.length()).toString();
    }
}
