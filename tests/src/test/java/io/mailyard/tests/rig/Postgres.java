package io.mailyard.tests.rig;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

public record Postgres(String url, String password) {
    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url + "?stringtype=unspecified", "mailyard", password);
    }

    /** Runs a statement, and gives the first column of any rows as text. */
    public List<String> run(String sql, Object... values) {
        try (var connection = connect();
                var statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            List<String> column = new ArrayList<>();
            if (statement.execute()) {
                var rows = statement.getResultSet();
                while (rows.next()) {
                    column.add(rows.getString(1));
                }
            }
            return column;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    public long number(String sql, Object... values) {
        return Long.parseLong(run(sql, values).get(0));
    }

    /** Holds a table until the connection is closed, so that whatever uses the table stands still. */
    public Connection lock(String table) throws SQLException {
        return lock(table, "access exclusive");
    }

    public Connection lockAgainstWrites(String table) throws SQLException {
        return lock(table, "share");
    }

    private Connection lock(String table, String mode) throws SQLException {
        Connection connection = connect();
        connection.setAutoCommit(false);
        try (var statement = connection.createStatement()) {
            statement.execute("lock table " + table + " in " + mode + " mode");
        }
        return connection;
    }
}
