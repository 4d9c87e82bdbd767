package io.mailyard.database;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.RowSet;
import io.vertx.mutiny.sqlclient.SqlClient;
import io.vertx.mutiny.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/** A statement put together from fragments. Values are only ever bound, one to each {@code ?}. */
public final class Sql {
    private final StringBuilder text = new StringBuilder();
    private final List<@Nullable Object> values = new ArrayList<>();

    private Sql() {}

    public static Sql of(String fragment, @Nullable Object... values) {
        return new Sql().add(fragment, values);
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
                values.add(fragmentValues[i]);
            }
            text.append(pieces[i + 1]);
        }
        return this;
    }

    public <T> Uni<List<T>> list(SqlClient client, Function<Row, T> mapper) {
        return execute(client).map(rows -> {
            List<T> items = new ArrayList<>(rows.size());
            rows.forEach(row -> items.add(mapper.apply(row)));
            return items;
        });
    }

    public <T> Uni<Optional<T>> first(SqlClient client, Function<Row, T> mapper) {
        return list(client, mapper).map(items -> items.stream().findFirst());
    }

    /** For a statement that always gives a row. */
    public <T> Uni<T> single(SqlClient client, Function<Row, T> mapper) {
        return first(client, mapper).map(Optional::orElseThrow);
    }

    /** Gives the number of rows changed. */
    public Uni<Integer> update(SqlClient client) {
        return execute(client).map(RowSet::rowCount);
    }

    /** Like {@link #update}, inside the current Hibernate transaction. */
    public Uni<Integer> updateInSession() {
        return Panache.getSession()
                .chain(session ->
                        bound(session.createNativeQuery(numbered('?'))).executeUpdate());
    }

    /** For a statement that gives one number, inside the current Hibernate transaction. */
    public Uni<Long> numberInSession() {
        return Panache.getSession()
                .chain(session -> bound(session.createNativeQuery(numbered('?'), Long.class))
                        .getSingleResult());
    }

    private <Q extends Mutiny.AbstractQuery> Q bound(Q query) {
        for (int i = 0; i < values.size(); i++) {
            query.setParameter(i + 1, values.get(i));
        }
        return query;
    }

    private Uni<RowSet<Row>> execute(SqlClient client) {
        return client.preparedQuery(numbered('$')).execute(Tuple.from(values));
    }

    private String numbered(char marker) {
        StringBuilder numbered = new StringBuilder(text.length() + 2 * values.size());
        int from = 0;
        for (int number = 1; number <= values.size(); number++) {
            int placeholder = text.indexOf("?", from);
            numbered.append(text, from, placeholder).append(marker).append(number);
            from = placeholder + 1;
        }
        return numbered.append(text, from, text.length()).toString();
    }
}
